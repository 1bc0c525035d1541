package org.otolith.methods.internal.surplus;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.core.internal.replicate.Replicate;
import org.otolith.core.internal.replicate.Streams;
import org.otolith.core.internal.surplus.History;
import org.otolith.core.internal.surplus.SurplusEstimator;
import org.otolith.core.internal.surplus.SurplusFit;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.method.BlockRule;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Declaration;
import org.otolith.engine.internal.method.Progress;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Signature;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.result.ColumnSpec;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.result.Rows;
import org.otolith.engine.internal.result.TableSpec;
import org.otolith.engine.internal.value.Value;
import org.otolith.methods.internal.diagnostics.Failures;
import org.otolith.methods.internal.diagnostics.Replication;

/** How far a production fit moves with parts of its data, or with errors in them. */
record Stability(SurplusFit model) {
  private static final double CUT = 0.8;

  static final Setting<Boolean> SPLIT =
      Setting.withDefault(
          "split",
          Types.FLAG,
          new Value.Flag(false),
          "Whether to fit each half of the years too, and all with the last catch or the last"
              + " effort cut by 20%.");
  private static final Setting<Double> CATCH_CV = cv("catch_cv", "catch");
  private static final Setting<Double> EFFORT_CV = cv("effort_cv", "effort");
  private static final Setting<Double> INDEX_CV = cv("index_cv", "index");
  private static final Setting<Integer> REPLICATES =
      Setting.withDefault(
          "replicates", Types.whole(Bounds.between(2, 10_000)), Value.of(100), "How many fits.");
  static final BlockRule BLOCK =
      new BlockRule(
          Signature.of(
              "monte_carlo",
              "Fits again with each input times 1 + cv e, where e is normal. A factor of 0 or less"
                  + " is drawn again.",
              CATCH_CV,
              EFFORT_CV,
              INDEX_CV,
              REPLICATES,
              Replication.SEED),
          false,
          false);

  private static final List<Map.Entry<String, ToDoubleFunction<SurplusFit>>> QUANTITIES =
      List.of(
          Map.entry("msy", fit -> fit.curve().msy()),
          Map.entry("effort_msy", fit -> fit.effortMsy().value()),
          Map.entry("r", fit -> fit.curve().r()),
          Map.entry("k", fit -> fit.curve().k()),
          Map.entry("correlation", SurplusFit::correlation));
  private static final TableSpec PARTS =
      new TableSpec(
          "split",
          "Fits to parts of the data",
          "Where the first biomass is a set share of K, the later half starts from the whole fit's"
              + " share.",
          Stream.of(
                  Stream.of(ColumnSpec.key("run")),
                  QUANTITIES.stream()
                      .map(
                          one ->
                              ColumnSpec.value(
                                  one.getKey(),
                                  List.of("msy", "k").contains(one.getKey()) ? Unit.T : Unit.NONE)),
                  Stream.of(ColumnSpec.value("failure")))
              .flatMap(some -> some)
              .toList(),
          false);
  private static final TableSpec SPREAD =
      new TableSpec(
          "monte_carlo",
          "Fits with errors in the inputs",
          "In tonnes, over the replicates that have a valid curve.",
          Stream.concat(
                  Stream.of(ColumnSpec.key("quantity")),
                  Stream.of("mean", "sd", "min", "max")
                      .map(name -> ColumnSpec.value(name).shown(ColumnSpec.Rounding.EACH)))
              .toList(),
          false);

  private static Setting<Double> cv(String name, String input) {
    return Setting.withDefault(
        name,
        Types.number(Bounds.PROPORTION),
        Value.of(0),
        "That of each year's " + input + ". What is derived from it follows.");
  }

  static Declaration.Builder declare(Declaration.Builder declaration) {
    return Failures.declare(declaration.settings(SPLIT).blocks(BLOCK).tables(PARTS, SPREAD));
  }

  static void check(Settings block, History history, Problems problems) {
    if (block.get(CATCH_CV) + block.get(EFFORT_CV) + block.get(INDEX_CV) == 0) {
      problems.error(
          "missing-setting", block.place(), "nothing varies; give catch_cv, effort_cv or index_cv");
    }
    if (block.get(EFFORT_CV) > 0 && history.efforts().isEmpty()) {
      problems.error(
          "missing-setting",
          block.place(EFFORT_CV),
          "no effort is given; vary the index with index_cv instead");
    }
    if (block.get(INDEX_CV) > 0 && history.indices().isEmpty()) {
      problems.error(
          "missing-setting",
          block.place(INDEX_CV),
          "no index is given; vary the effort with effort_cv instead");
    }
  }

  private static Replicate<SurplusFit> fit(
      int number, SurplusEstimator estimator, History history, Progress progress) {
    return Replicate.of(
        number, () -> estimator.fit(history, progress::poll), fit -> fit.minimum().fault());
  }

  void split(Result.Builder result, Progress progress) {
    History whole = model.history();
    Span years = whole.years();
    Span early = new Span(years.first(), years.first() + (years.size() + 1) / 2 - 1);
    Span late = new Span(early.last() + 1, years.last());
    IntToDoubleFunction cut = year -> year == years.last() ? CUT : 1;
    List<Map.Entry<String, History>> runs =
        List.of(
            Map.entry(early.toString(), whole.within(early)),
                Map.entry(late.toString(), whole.within(late)),
            Map.entry("last catch cut", whole.times(cut, any -> 1, any -> 1)),
                Map.entry(
                    "last effort cut",
                    whole.times(any -> 1, cut, year -> 1 / cut.applyAsDouble(year))));
    SurplusEstimator midway =
        model
            .estimator()
            .startingAt(
                model.relativeBiomass(late.first()).value()
                    * model.curve().bMsy()
                    / model.curve().k());
    List<Replicate<SurplusFit>> all =
        progress.each(
            "part",
            runs.size(),
            i -> fit(i, i == 1 ? midway : model.estimator(), runs.get(i).getValue(), progress));
    Rows rows = PARTS.rows();
    BiConsumer<String, Replicate<SurplusFit>> add =
        (name, run) ->
            rows.add(
                Stream.of(
                        Stream.of(Cell.of(name)),
                        QUANTITIES.stream()
                            .map(
                                one ->
                                    Cell.of(
                                        run.result()
                                            .map(one.getValue()::applyAsDouble)
                                            .orElse(Double.NaN))),
                        Stream.of(Cell.of(run.failure())))
                    .flatMap(some -> some)
                    .toArray(Cell[]::new));
    add.accept("all", new Replicate<>(0, Optional.of(model), ""));
    IntStream.range(0, runs.size()).forEach(i -> add.accept(runs.get(i).getKey(), all.get(i)));
    result.table(rows);
  }

  void monteCarlo(Settings block, Settings step, Result.Builder result, Progress progress) {
    List<Replicate<SurplusFit>> all =
        progress.each(
            "replicate",
            block.get(REPLICATES),
            i -> {
              RandomGenerator random = Streams.of(block.get(Replication.SEED), i + 1);
              Function<Setting<Double>, IntToDoubleFunction> error =
                  cv ->
                      any ->
                          DoubleStream.generate(() -> 1 + block.get(cv) * random.nextGaussian())
                              .filter(factor -> factor > 0)
                              .findFirst()
                              .orElseThrow();
              return fit(
                  i + 1,
                  model.estimator(),
                  model
                      .history()
                      .times(error.apply(CATCH_CV), error.apply(EFFORT_CV), error.apply(INDEX_CV)),
                  progress);
            });
    List<SurplusFit> valid = Failures.count(all, step, result);
    Rows rows = SPREAD.rows();
    QUANTITIES.forEach(
        one -> {
          double[] values = valid.stream().mapToDouble(one.getValue()).toArray();
          rows.add(
              Cell.of(one.getKey()),
              Cell.of(StatUtils.mean(values)),
              Cell.of(Math.sqrt(StatUtils.variance(values))),
              Cell.of(StatUtils.min(values)),
              Cell.of(StatUtils.max(values)));
        });
    result.table(rows);
  }
}
