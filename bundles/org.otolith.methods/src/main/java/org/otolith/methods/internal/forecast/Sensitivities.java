package org.otolith.methods.internal.forecast;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.otolith.core.internal.forecast.Input;
import org.otolith.core.internal.forecast.Outcome;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Panel;
import org.otolith.engine.internal.figure.Point;
import org.otolith.engine.internal.method.Declaration;
import org.otolith.engine.internal.method.Progress;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.result.ColumnSpec;
import org.otolith.engine.internal.result.FigureSpec;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.result.Rows;
import org.otolith.engine.internal.result.TableSpec;
import org.otolith.engine.internal.value.Value;

/** How much each input moves each option's results. */
record Sensitivities(AgeBasis basis, Options options, Forecast forecast) {
  static final Setting<Boolean> SETTING =
      Setting.withDefault(
          "sensitivities",
          Types.FLAG,
          new Value.Flag(false),
          "Whether to give the sensitivity of each option to each input.");

  private static final TableSpec TABLE =
      TableSpec.of(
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
      FigureSpec.of(
          "sensitivities",
          "Sensitivities by age",
          "Of the advised option, or else the first, in its first year. Maturity acts as"
              + " stock_weight does.");

  /** Differences of a step of 1e-4 leave this much of no effect at all. */
  private static final double ROUNDING = 1e-9;

  static Declaration.Builder declare(Declaration.Builder declaration) {
    return declaration.settings(SETTING).tables(TABLE).figures(FIGURE);
  }

  private List<Input> inputs() {
    return Input.all(basis.scenario).stream()
        .filter(
            input ->
                basis.hasSsb()
                    || (input.kind() != Input.Kind.MATURITY
                        && input.kind() != Input.Kind.STOCK_WEIGHT))
        .toList();
  }

  private int at(Input input) {
    return input.place()
        + (input.kind() == Input.Kind.RECRUITS
            ? basis.horizon().first()
            : basis.biology.ages().first());
  }

  private double of(
      Input.Pair pair, Options.Option option, int year, ToDoubleFunction<Outcome> output) {
    double value = output.applyAsDouble(forecast.in(option, year));
    double sensitivity =
        value > 0 ? pair.slope(basis.horizon().place(year), output) / value : Double.NaN;
    return Math.abs(sensitivity) < ROUNDING ? 0 : sensitivity;
  }

  void write(Result.Builder result, Progress progress) {
    Rows rows = TABLE.rows();
    for (Options.Option option : options.all()) {
      progress.report("sensitivities of " + option.name());
      Map<Input, Input.Pair> pairs = new LinkedHashMap<>();
      inputs().forEach(input -> pairs.put(input, input.vary(basis.scenario, option.targets())));
      basis.horizon().ofOptions().stream()
          .forEach(
              year ->
                  pairs.forEach(
                      (input, pair) -> {
                        if (input.kind() != Input.Kind.RECRUITS || at(input) <= year + 1) {
                          rows.add(
                              Cell.of(option.name()),
                              Cell.of(year),
                              Cell.of(Types.wordFor(input.kind()).word()),
                              Cell.of(at(input)),
                              Cell.of(of(pair, option, year, Outcome::caught)),
                              Cell.of(of(pair, option, year, Outcome::f)),
                              Cell.of(of(pair, option, year, Outcome::nextSsb)));
                        }
                      }));
      if (option.equals(options.lead())) {
        result.figure(
            FIGURE,
            Stream.of(
                    panel("catch", pairs, Outcome::caught),
                    panel("next SSB", pairs, Outcome::nextSsb))
                .limit(basis.hasSsb() ? 2 : 1)
                .toList());
      }
    }
    basis.lacksSsb().ifPresent(reason -> rows.withhold("ssb_next", reason));
    result.table(rows);
  }

  private Panel panel(String name, Map<Input, Input.Pair> pairs, ToDoubleFunction<Outcome> output) {
    Map<Input.Kind, List<Point>> byKind = new EnumMap<>(Input.Kind.class);
    pairs.forEach(
        (input, pair) -> {
          // The first year's recruits are its numbers at the first age.
          boolean youngest = input.equals(new Input(Input.Kind.RECRUITS, 0));
          if (youngest
              || (input.kind() != Input.Kind.RECRUITS && input.kind() != Input.Kind.MATURITY)) {
            List<Point> points =
                byKind.computeIfAbsent(
                    youngest ? Input.Kind.NUMBERS : input.kind(), any -> new ArrayList<>());
            points.add(
                youngest ? 0 : points.size(),
                new Point(
                    basis.biology.ages().first() + input.place(),
                    of(pair, options.lead(), basis.horizon().advice(), output)));
          }
        });
    return new Panel(
        "",
        Axis.AGE,
        Axis.free("Sensitivity of the " + name, Unit.NONE),
        byKind.entrySet().stream()
            .map(
                kind ->
                    Layer.of(Layer.Mark.LINE, Types.wordFor(kind.getKey()).word(), kind.getValue()))
            .toList());
  }
}
