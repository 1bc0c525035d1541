package org.otolith.methods.internal.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.statistics.RunningSmoothers;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/** Running means and medians, and series on one scale. */
public final class SmoothMethod extends Method {
  private static final Declarations DECLARED = new Declarations();

  private static final Setting<List<LabelledTable>> SERIES =
      DECLARED.required(
          "series",
          LabelledTable.type(LabelledTable.SERIES, "[survey = a, trawlers = b]"),
          "One series by year, or several with their names.");
  private static final Setting<Integer> HALF_WIDTH =
      DECLARED.number(
          "half_width",
          SettingTypes.whole(Bounds.between(1, 50)),
          1,
          "The years on each side, so 1 makes a window of three.");

  private static final TableSpec TABLE =
      DECLARED.openTable(
          "smoothed",
          "Smoothed series",
          "One series keeps its unit and has no key of its own. scaled is the value less the"
              + " series' median, over the median absolute deviation.",
          columns(Unit.NONE).toArray(ColumnSpec[]::new));
  private static final FigureSpec SMOOTHED =
      DECLARED.figure(
          "smoothed",
          "Running mean and median",
          "One wild year moves the mean, and not the median.");
  private static final FigureSpec OVERLAY =
      DECLARED.figure(
          "overlay",
          "The series on one scale",
          "Less their medians, over their median absolute deviations.");

  /** One series with every year from its first to its last. */
  private record Run(String name, Unit unit, Span years, IntToDoubleFunction value) {}

  private static List<ColumnSpec> columns(Unit unit) {
    return List.of(
        ColumnSpec.key("series"),
        ColumnSpec.YEAR,
        ColumnSpec.value("value", unit),
        ColumnSpec.value("mean", unit),
        ColumnSpec.value("median", unit),
        ColumnSpec.value("scaled"));
  }

  public SmoothMethod() {
    super(
        "smooth",
        "Running means and medians of series by year, and the series scaled for overlay.",
        DECLARED);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    List<Run> runs = settings.get(SERIES).stream().map(SmoothMethod::run).toList();
    int halfWidth = settings.get(HALF_WIDTH);
    return progress -> {
      Result.Builder result = Result.builder();
      TableRows rows =
          TABLE
              .holding(
                  columns(
                      runs.stream().map(Run::unit).distinct().count() == 1
                          ? runs.get(0).unit
                          : Unit.NONE))
              .rows();
      List<PlotPanel> panels = new ArrayList<>();
      List<PlotLayer> overlay = new ArrayList<>();
      for (Run run : runs) {
        double[] values = run.years.stream().mapToDouble(run.value).toArray();
        List<IntToDoubleFunction> all =
            Stream.of(
                    values,
                    RunningSmoothers.mean(values, halfWidth),
                    RunningSmoothers.median(values, halfWidth),
                    RunningSmoothers.scaled(values))
                .<IntToDoubleFunction>map(series -> year -> series[year - run.years.first()])
                .toList();
        run.years.stream()
            .forEach(
                year ->
                    rows.add(
                        Stream.concat(
                                Stream.of(Cell.of(run.name), Cell.of(year)),
                                all.stream().map(series -> Cell.of(series.applyAsDouble(year))))
                            .toArray(Cell[]::new)));
        if (run.years.stream().mapToDouble(all.get(3)).allMatch(Double::isNaN)) {
          result.warn(
              "estimate-left-empty",
              step -> step.place(SERIES),
              "half of %s or more is one value, so it has no deviation to be scaled by; leave it"
                  + " out of the overlay",
              run.name);
        }
        panels.add(
            PlotPanel.of(
                "",
                Axis.YEAR,
                Axis.fromZero(run.name, run.unit),
                Mark.POINTS.over("Value", run.years, all.get(0)),
                Mark.LINE.over("Mean", run.years, all.get(1)),
                Mark.LINE.over("Median", run.years, all.get(2))));
        overlay.add(Mark.LINE.over(run.name, run.years, all.get(3)));
      }
      result.table(runs.size() > 1 ? rows : rows.drop("series")).figure(SMOOTHED, panels);
      return (runs.size() > 1
              ? result.figure(OVERLAY, Axis.YEAR, Axis.free("Scaled value", Unit.NONE), overlay)
              : result)
          .build();
    };
  }

  private static Run run(LabelledTable series) {
    YearAgeGrid grid = new YearAgeGrid(series.name(), series.given());

    if (grid.ages().size() > 1
        || grid.years().stream().filter(year -> !Double.isNaN(grid.inYear(year))).count() < 3) {
      throw new ProblemException(
          "wrong-shape",
          grid.place(),
          "%s",
          grid.ages().size() > 1
              ? series.name()
                  + " is by age too; pick one, as in x[age = "
                  + grid.ages().first()
                  + "], or sum them with a table step"
              : series.name()
                  + " needs values in three years or more; give a longer series by year");
    }
    return new Run(series.name(), series.values().unit(), grid.yearSpan(), grid::inYear);
  }
}
