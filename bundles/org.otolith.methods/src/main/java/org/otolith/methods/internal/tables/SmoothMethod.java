package org.otolith.methods.internal.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.otolith.api.declare.SettingTypes;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.internal.value.Value;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declaration;
import org.otolith.api.method.Method;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.statistics.RunningSmoothers;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/** Running means and medians, and series on one scale. */
public final class SmoothMethod implements Method {
  private static final Setting<List<LabelledTable>> SERIES =
      Setting.required(
          "series",
          LabelledTable.type(LabelledTable.SERIES, "[survey = a, trawlers = b]"),
          "One series by year, or several with their names.");
  private static final Setting<Integer> HALF_WIDTH =
      Setting.withDefault(
          "half_width",
          SettingTypes.whole(Bounds.between(1, 50)),
          Value.of(1),
          "The years on each side, so 1 makes a window of three.");

  private static final TableSpec TABLE =
      TableSpec.of(
              "smoothed",
              "Smoothed series",
              "One series keeps its unit and has no key of its own. scaled is the value less the"
                  + " series' median, over the median absolute deviation.",
              columns(Unit.NONE).toArray(ColumnSpec[]::new))
          .opened();
  private static final FigureSpec SMOOTHED =
      FigureSpec.of(
          "smoothed",
          "Running mean and median",
          "One wild year moves the mean, and not the median.");
  private static final FigureSpec OVERLAY =
      FigureSpec.of(
          "overlay",
          "The series on one scale",
          "Less their medians, over their median absolute deviations.");

  private static final Declaration DECLARATION =
      Declaration.of(
              "smooth",
              "Running means and medians of series by year, and the series scaled for overlay.")
          .details(
              "The mean is taken once, and the median is repeated until nothing changes. Near an"
                  + " end or a gap the window narrows on both sides, so a first or last year keeps"
                  + " its own value. A gap stays a gap.",
              "The median absolute deviation has no factor of 1.4826. Each series is scaled over"
                  + " its own years, so filter them alike to compare like with like.")
          .cite(
              "Smith, S.J. 1988. Abundance indices from research survey data. CAFSAC Research"
                  + " Document 88/61: 16-43.")
          .example(
              "smooth trends { series = [ssb = calibrated.summary.ssb, trawlers = cpue.index.index]"
                  + " }")
          .settings(SERIES, HALF_WIDTH)
          .tables(TABLE)
          .figures(SMOOTHED, OVERLAY)
          .build();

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

  @Override
  public Declaration declaration() {
    return DECLARATION;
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
                PlotLayer.over(run.years, PlotLayer.Mark.POINTS, "Value", all.get(0)),
                PlotLayer.over(run.years, PlotLayer.Mark.LINE, "Mean", all.get(1)),
                PlotLayer.over(run.years, PlotLayer.Mark.LINE, "Median", all.get(2))));
        overlay.add(PlotLayer.over(run.years, PlotLayer.Mark.LINE, run.name, all.get(3)));
      }
      result.table(runs.size() > 1 ? rows : rows.drop("series")).figure(SMOOTHED, panels);
      return (runs.size() > 1
              ? result.figure(
                  OVERLAY,
                  List.of(
                      new PlotPanel("", Axis.YEAR, Axis.free("Scaled value", Unit.NONE), overlay)))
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
