package org.otolith.methods.internal.diagnostics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.fit.Fit;
import org.otolith.api.fit.SummaryQuantity;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.HeadlineNumber;
import org.otolith.api.result.Result;
import org.otolith.api.result.ResultValue;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;

/** The results of a step against the values of one setting, and for a fit the runs overlaid. */
record SensitivityProfile(List<Trial> trials) {
  private static final int MOST_PANELS = 6;

  /** These values tell how a search went, and say nothing of the stock. */
  private static final Set<String> NOT_DRAWN =
      Set.of("iterations", "mean_square", "starts_agreeing");

  static final Declarations DECLARED = new Declarations();
  private static final TableSpec TABLE =
      DECLARED.table(
          "profile",
          "Profile",
          "For each value, all the values that the step gives, and for a fit its summary of the"
              + " last year, in the units of result files. A flag is 1 or 0.",
          ColumnSpec.key("setting"),
          ColumnSpec.key("quantity"),
          ColumnSpec.value("result"));
  private static final FigureSpec FIGURE =
      DECLARED.figure(
          "profile", "Profile", "Drawn for numbers, and for results that change with them.");

  /** One value of the setting, and the result that it gave. */
  record Trial(Cell label, String name, Result result) {}

  private static Optional<Fit> fitOf(Result result) {
    return result
        .product()
        .filter(Fit.class::isInstance)
        .map(Fit.class::cast)
        .filter(fit -> !fit.isSingleCohort());
  }

  /** Returns a fit's last year or else the headline numbers, and then all the step's values. */
  private static List<HeadlineNumber> numbers(Result result) {
    List<HeadlineNumber> numbers = new ArrayList<>();
    Optional<Fit> fit = fitOf(result);
    if (fit.isPresent()) {
      for (SummaryQuantity quantity : fit.get().standardQuantities()) {
        double last = fit.get().at(quantity, fit.get().years().last());
        numbers.add(new HeadlineNumber(quantity.word(), last, quantity.unit()));
      }
    } else {
      for (HeadlineNumber headline : result.headline()) {
        if (result.values().stream().noneMatch(value -> value.number() == headline.number())) {
          numbers.add(
              new HeadlineNumber(
                  Column.normalise(headline.label()), headline.number(), headline.unit()));
        }
      }
    }
    for (ResultValue value : result.values()) {
      numbers.add(new HeadlineNumber(value.spec().name(), value.number(), value.spec().unit()));
    }
    return numbers;
  }

  /** Takes the result of the step as it is written, and the label of the x axis. */
  void add(Result written, String across, Result.Builder result) {
    TableRows rows = TABLE.rows();
    Map<Axis, List<PlotPoint>> lines = new LinkedHashMap<>();
    List<RunOverlay.Run> runs = new ArrayList<>();
    for (Trial trial : trials) {
      for (HeadlineNumber number : numbers(trial.result)) {
        rows.add(List.of(trial.label, Cell.of(number.label())), number.number());
        if (trial.label.isNumber() && !NOT_DRAWN.contains(number.label())) {
          lines
              .computeIfAbsent(Axis.free(number.label(), number.unit()), axis -> new ArrayList<>())
              .add(new PlotPoint(trial.label.number(), number.number()));
        }
      }
      fitOf(trial.result).ifPresent(fit -> runs.add(new RunOverlay.Run(trial.name, fit)));
    }
    List<PlotPanel> panels = new ArrayList<>();
    lines.forEach(
        (axis, points) -> {
          points.sort(Comparator.comparingDouble(PlotPoint::x));
          if (panels.size() < MOST_PANELS
              && points.stream().mapToDouble(PlotPoint::y).distinct().count() > 1) {
            panels.add(
                PlotPanel.of("", Axis.free(across, Unit.NONE), axis, Mark.LINE.of("", points)));
          }
        });
    result.table(rows);
    if (!panels.isEmpty()) {
      result.figure(FIGURE, panels);
    }
    fitOf(written).ifPresent(base -> RunOverlay.of("As written", base, runs).addTo(result));
  }
}
