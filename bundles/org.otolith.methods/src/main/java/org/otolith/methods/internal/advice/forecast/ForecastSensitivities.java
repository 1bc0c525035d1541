package org.otolith.methods.internal.advice.forecast;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Progress;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.Setting;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.forecast.ProjectedYear;
import org.otolith.core.internal.advice.forecast.ScalableForecastInput;
import org.otolith.core.internal.advice.forecast.ScalableForecastInput.Kind;
import org.otolith.core.internal.advice.forecast.ScalableForecastInput.Pair;

/** How much each input moves each option's results. */
record ForecastSensitivities(AgeForecastBasis basis, ProjectedOptions forecast) {
  static final Declarations DECLARED = new Declarations();
  static final Setting<Boolean> SETTING =
      DECLARED.flag(
          "sensitivities", false, "Whether to give the sensitivity of each option to each input.");
  private static final TableSpec TABLE =
      DECLARED.table(
          "sensitivities",
          "Sensitivities",
          "The relative change in a result over that in one input; above 1 is sensitive. at is the"
              + " input's age, or the year of recruits. A quantity at age changes in all years."
              + " Empty where the result is 0.",
          ColumnSpec.key("option"),
          ColumnSpec.YEAR,
          ColumnSpec.key("input"),
          ColumnSpec.key("at"),
          ColumnSpec.value("catch"),
          ColumnSpec.value("f"),
          ColumnSpec.value("ssb_next"));
  private static final FigureSpec FIGURE =
      DECLARED.figure(
          "sensitivities",
          "Sensitivities by age",
          "Of the advised option, or else the first, in its first year. Maturity acts as"
              + " stock_weight does.");

  private double of(
      Pair pair, CatchOption option, int year, ToDoubleFunction<ProjectedYear> result) {
    return pair.elasticity(basis.horizon().place(year), forecast.in(option, year), result);
  }

  void add(Result.Builder result, Progress progress) {
    TableRows rows = TABLE.rows();
    for (CatchOption option : forecast.all()) {
      progress.report("sensitivities of " + option.name());
      Map<ScalableForecastInput, Pair> pairs = new LinkedHashMap<>();
      for (ScalableForecastInput input : ScalableForecastInput.all(basis.scenario)) {
        if (basis.hasSsb()
            || (input.kind() != Kind.MATURITY && input.kind() != Kind.STOCK_WEIGHT)) {
          pairs.put(input, input.vary(basis.scenario, option.targets()));
        }
      }
      for (int year : basis.horizon().ofOptions()) {
        pairs.forEach((input, pair) -> addRow(rows, option, year, input, pair));
      }
      if (option.equals(forecast.options().lead())) {
        PlotPanel ofCatch = panel("catch", pairs, ProjectedYear::caught);
        PlotPanel ofSsb = panel("next SSB", pairs, ProjectedYear::nextSsb);
        result.figure(FIGURE, basis.hasSsb() ? List.of(ofCatch, ofSsb) : List.of(ofCatch));
      }
    }
    result.table(rows.withhold(basis.lacksSsb(), "ssb_next"));
  }

  private void addRow(
      TableRows rows, CatchOption option, int year, ScalableForecastInput input, Pair pair) {
    boolean recruits = input.kind() == Kind.RECRUITS;
    int at = input.place() + (recruits ? basis.horizon().first() : basis.biology.ages().first());
    if (!recruits || at <= year + 1) {
      rows.add(
          List.of(Cell.of(option.name()), Cell.of(year), Cell.of(Wording.word(input.kind()))),
          at,
          of(pair, option, year, ProjectedYear::caught),
          of(pair, option, year, ProjectedYear::f),
          of(pair, option, year, ProjectedYear::nextSsb));
    }
  }

  private PlotPanel panel(
      String name, Map<ScalableForecastInput, Pair> pairs, ToDoubleFunction<ProjectedYear> result) {
    Map<Kind, List<PlotPoint>> byKind = new EnumMap<>(Kind.class);
    pairs.forEach(
        (input, pair) -> {
          // The first year's recruits are its numbers at the first age.
          boolean youngest = input.equals(new ScalableForecastInput(Kind.RECRUITS, 0));
          if (youngest || (input.kind() != Kind.RECRUITS && input.kind() != Kind.MATURITY)) {
            List<PlotPoint> points =
                byKind.computeIfAbsent(
                    youngest ? Kind.NUMBERS : input.kind(), kind -> new ArrayList<>());
            int age = basis.biology.ages().first() + input.place();
            double sensitivity =
                of(pair, forecast.options().lead(), basis.horizon().advice(), result);
            points.add(youngest ? 0 : points.size(), new PlotPoint(age, sensitivity));
          }
        });
    List<PlotLayer> lines = new ArrayList<>();
    byKind.forEach((kind, points) -> lines.add(Mark.LINE.of(Wording.word(kind), points)));
    return new PlotPanel("", Axis.AGE, Axis.free("Sensitivity of the " + name, Unit.NONE), lines);
  }
}
