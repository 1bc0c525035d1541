package org.otolith.methods.internal.advice.forecast;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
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
import org.otolith.methods.internal.shared.projection.ForecastProduct;

/** How much each input moves each option's results. */
record ForecastSensitivities(
    AgeForecastBasis basis, CatchOptions options, ForecastProduct forecast) {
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

  /** Differences of a step of 1e-4 leave this much of no effect at all. */
  private static final double ROUNDING = 1e-9;

  private List<ScalableForecastInput> inputs() {
    return ScalableForecastInput.all(basis.scenario).stream()
        .filter(
            input ->
                basis.hasSsb()
                    || (input.kind() != ScalableForecastInput.Kind.MATURITY
                        && input.kind() != ScalableForecastInput.Kind.STOCK_WEIGHT))
        .toList();
  }

  private int at(ScalableForecastInput input) {
    return input.place()
        + (input.kind() == ScalableForecastInput.Kind.RECRUITS
            ? basis.horizon().first()
            : basis.biology.ages().first());
  }

  private double of(
      ScalableForecastInput.Pair pair,
      CatchOptions.Option option,
      int year,
      ToDoubleFunction<ProjectedYear> output) {
    double value = output.applyAsDouble(forecast.in(option, year));
    double sensitivity =
        value > 0 ? pair.slope(basis.horizon().place(year), output) / value : Double.NaN;
    return Math.abs(sensitivity) < ROUNDING ? 0 : sensitivity;
  }

  void write(Result.Builder result, Progress progress) {
    TableRows rows = TABLE.rows();
    for (CatchOptions.Option option : options.all()) {
      progress.report("sensitivities of " + option.name());
      Map<ScalableForecastInput, ScalableForecastInput.Pair> pairs = new LinkedHashMap<>();
      inputs().forEach(input -> pairs.put(input, input.vary(basis.scenario, option.targets())));
      basis.horizon().ofOptions().stream()
          .forEach(
              year ->
                  pairs.forEach(
                      (input, pair) -> {
                        if (input.kind() != ScalableForecastInput.Kind.RECRUITS
                            || at(input) <= year + 1) {
                          rows.add(
                              Cell.of(option.name()),
                              Cell.of(year),
                              Cell.of(Wording.word(input.kind())),
                              Cell.of(at(input)),
                              Cell.of(of(pair, option, year, ProjectedYear::caught)),
                              Cell.of(of(pair, option, year, ProjectedYear::f)),
                              Cell.of(of(pair, option, year, ProjectedYear::nextSsb)));
                        }
                      }));
      if (option.equals(options.lead())) {
        result.figure(
            FIGURE,
            Stream.of(
                    panel("catch", pairs, ProjectedYear::caught),
                    panel("next SSB", pairs, ProjectedYear::nextSsb))
                .limit(basis.hasSsb() ? 2 : 1)
                .toList());
      }
    }
    basis.lacksSsb().ifPresent(reason -> rows.withhold("ssb_next", reason));
    result.table(rows);
  }

  private PlotPanel panel(
      String name,
      Map<ScalableForecastInput, ScalableForecastInput.Pair> pairs,
      ToDoubleFunction<ProjectedYear> output) {
    Map<ScalableForecastInput.Kind, List<PlotPoint>> byKind =
        new EnumMap<>(ScalableForecastInput.Kind.class);
    pairs.forEach(
        (input, pair) -> {
          // The first year's recruits are its numbers at the first age.
          boolean youngest =
              input.equals(new ScalableForecastInput(ScalableForecastInput.Kind.RECRUITS, 0));
          if (youngest
              || (input.kind() != ScalableForecastInput.Kind.RECRUITS
                  && input.kind() != ScalableForecastInput.Kind.MATURITY)) {
            List<PlotPoint> points =
                byKind.computeIfAbsent(
                    youngest ? ScalableForecastInput.Kind.NUMBERS : input.kind(),
                    any -> new ArrayList<>());
            points.add(
                youngest ? 0 : points.size(),
                new PlotPoint(
                    basis.biology.ages().first() + input.place(),
                    of(pair, options.lead(), basis.horizon().advice(), output)));
          }
        });
    return new PlotPanel(
        "",
        Axis.AGE,
        Axis.free("Sensitivity of the " + name, Unit.NONE),
        byKind.entrySet().stream()
            .map(kind -> Mark.LINE.of(Wording.word(kind.getKey()), kind.getValue()))
            .toList());
  }
}
