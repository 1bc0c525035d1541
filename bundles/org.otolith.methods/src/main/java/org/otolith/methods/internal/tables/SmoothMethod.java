package org.otolith.methods.internal.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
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
import org.otolith.api.result.ColumnOf;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableOf;
import org.otolith.api.result.TableRows;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.statistics.RunningSmoothers;
import org.otolith.methods.internal.shared.records.LabelledTable;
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
  private static final TableOf<Smoothed> TABLE =
      DECLARED.openTable(
          "smoothed",
          "Smoothed series",
          "One series keeps its unit and has no key of its own. scaled is the value less the"
              + " series' median, over the median absolute deviation.",
          ColumnOf.nameKey("series", Smoothed::series),
          ColumnOf.key("year", Smoothed::year),
          ColumnOf.value("value", Smoothed::value),
          ColumnOf.value("mean", Smoothed::mean),
          ColumnOf.value("median", Smoothed::median),
          ColumnOf.value("scaled", Smoothed::scaled));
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

  private record Smoothed(
      String series, int year, double value, double mean, double median, double scaled) {}

  public SmoothMethod() {
    super(
        "smooth",
        "Running means and medians of series by year, and the series scaled for overlay.",
        DECLARED);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    List<YearAgeGrid> grids = settings.get(SERIES).stream().map(SmoothMethod::byYear).toList();
    List<Unit> units = settings.get(SERIES).stream().map(series -> series.values().unit()).toList();
    return progress -> {
      Result.Builder result = Result.builder();
      List<Smoothed> rows = new ArrayList<>();
      List<PlotPanel> panels = new ArrayList<>();
      List<PlotLayer> overlay = new ArrayList<>();
      for (int i = 0; i < grids.size(); i++) {
        String name = grids.get(i).name();
        List<Smoothed> years = smooth(grids.get(i), settings.get(HALF_WIDTH));
        rows.addAll(years);
        if (years.stream().allMatch(row -> Double.isNaN(row.scaled))) {
          result.warn(
              "estimate-left-empty",
              step -> step.place(SERIES),
              "half of %s or more is one value, so it has no deviation to be scaled by; leave it"
                  + " out of the overlay",
              name);
        }
        List<PlotLayer> layers =
            List.of(
                Mark.POINTS.of("Value", years, Smoothed::year, Smoothed::value),
                Mark.LINE.of("Mean", years, Smoothed::year, Smoothed::mean),
                Mark.LINE.of("Median", years, Smoothed::year, Smoothed::median));
        panels.add(new PlotPanel("", Axis.YEAR, Axis.fromZero(name, units.get(i)), layers));
        overlay.add(Mark.LINE.of(name, years, Smoothed::year, Smoothed::scaled));
      }
      Unit unit = Set.copyOf(units).size() == 1 ? units.get(0) : Unit.NONE;
      TableRows table = TABLE.withUnit(unit, "value", "mean", "median").rows(rows);
      result.table(table.dropIf(grids.size() == 1, "series")).figure(SMOOTHED, panels);
      if (grids.size() > 1) {
        result.figure(OVERLAY, Axis.YEAR, Axis.free("Scaled value", Unit.NONE), overlay);
      }
      return result.build();
    };
  }

  private static List<Smoothed> smooth(YearAgeGrid grid, int halfWidth) {
    double[] values = grid.yearSpan().stream().mapToDouble(grid::inYear).toArray();
    double[] means = RunningSmoothers.mean(values, halfWidth);
    double[] medians = RunningSmoothers.median(values, halfWidth);
    double[] scaled = RunningSmoothers.scaled(values);
    int first = grid.yearSpan().first();
    return IntStream.range(0, values.length)
        .mapToObj(
            i -> new Smoothed(grid.name(), first + i, values[i], means[i], medians[i], scaled[i]))
        .toList();
  }

  private static YearAgeGrid byYear(LabelledTable series) {
    YearAgeGrid grid = new YearAgeGrid(series.name(), series.given());
    if (grid.ages().size() > 1) {
      String remedy =
          "pick one, as in x[age = " + grid.ages().first() + "], or sum them with a table step";
      throw new ProblemException(
          "wrong-shape", grid.place(), "%s", series.name() + " is by age too; " + remedy);
    }
    if (grid.years().stream().filter(year -> !Double.isNaN(grid.inYear(year))).count() < 3) {
      throw new ProblemException(
          "wrong-shape",
          grid.place(),
          "%s",
          series.name() + " needs values in three years or more; give a longer series by year");
    }
    return grid;
  }
}
