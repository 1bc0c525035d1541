package org.otolith.methods.internal.assessment.surplusproduction;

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
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Progress;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.BlockSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.assessment.surplusproduction.CatchAndIndexSeries;
import org.otolith.core.internal.assessment.surplusproduction.SurplusProductionEstimate;
import org.otolith.core.internal.assessment.surplusproduction.SurplusProductionEstimator;
import org.otolith.core.internal.diagnostics.BootstrapReplicate;
import org.otolith.core.internal.random.RandomStreams;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.fit.FailedReplicates;
import org.otolith.methods.internal.shared.settings.ReplicateSettings;

/** How far a production fit moves with parts of its data, or with errors in them. */
record ProductionFitStability(SurplusProductionEstimate model) {
  private static final double CUT = 0.8;

  static final Declarations DECLARED = new Declarations();

  static final Setting<Boolean> SPLIT =
      DECLARED.flag(
          "split",
          false,
          "Whether to fit each half of the years too, and all with the last catch or the last"
              + " effort cut by 20%.");
  private static final Setting<Double> CATCH_CV = cv("catch_cv", "catch");
  private static final Setting<Double> EFFORT_CV = cv("effort_cv", "effort");
  private static final Setting<Double> INDEX_CV = cv("index_cv", "index");
  private static final Setting<Integer> REPLICATES =
      Setting.number(
          "replicates", SettingTypes.whole(Bounds.between(2, 10_000)), 100, "How many fits.");
  static final BlockSpec BLOCK =
      DECLARED.block(
          "monte_carlo",
          "Fits again with each input times 1 + cv e, where e is normal. A factor of 0 or less"
              + " is drawn again.",
          CATCH_CV,
          EFFORT_CV,
          INDEX_CV,
          REPLICATES,
          ReplicateSettings.SEED);

  private static final List<Map.Entry<String, ToDoubleFunction<SurplusProductionEstimate>>>
      QUANTITIES =
          List.of(
              Map.entry("msy", fit -> fit.curve().msy()),
              Map.entry("effort_msy", fit -> fit.effortMsy().value()),
              Map.entry("r", fit -> fit.curve().r()),
              Map.entry("k", fit -> fit.curve().k()),
              Map.entry("correlation", SurplusProductionEstimate::correlation));
  private static final TableSpec PARTS =
      DECLARED.add(
          new TableSpec(
              "split",
              "Fits to parts of the data",
              "Where the first biomass is a set share of K, the later half starts from the whole"
                  + " fit's share.",
              Stream.of(
                      Stream.of(ColumnSpec.key("run")),
                      QUANTITIES.stream()
                          .map(
                              one ->
                                  ColumnSpec.value(
                                      one.getKey(),
                                      List.of("msy", "k").contains(one.getKey())
                                          ? Unit.T
                                          : Unit.NONE)),
                      Stream.of(ColumnSpec.value("failure")))
                  .flatMap(some -> some)
                  .toList(),
              false));
  private static final TableSpec SPREAD =
      DECLARED.add(
          new TableSpec(
              "monte_carlo",
              "Fits with errors in the inputs",
              "In tonnes, over the replicates that have a valid curve.",
              Stream.concat(
                      Stream.of(ColumnSpec.key("quantity")),
                      Stream.of("mean", "sd", "min", "max")
                          .map(name -> ColumnSpec.value(name).shown(ColumnSpec.Rounding.EACH)))
                  .toList(),
              false));

  private static Setting<Double> cv(String name, String input) {
    return Setting.number(
        name,
        SettingTypes.PROPORTION,
        0,
        "That of each year's " + input + ". What is derived from it follows.");
  }

  static void check(Settings block, CatchAndIndexSeries history, Problems problems) {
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

  private static BootstrapReplicate<SurplusProductionEstimate> fit(
      int number,
      SurplusProductionEstimator estimator,
      CatchAndIndexSeries history,
      Progress progress) {
    return BootstrapReplicate.of(
        number, () -> estimator.fit(history, progress::poll), fit -> fit.minimum().fault());
  }

  void split(Result.Builder result, Progress progress) {
    CatchAndIndexSeries whole = model.history();
    Span years = whole.years();
    Span early = new Span(years.first(), years.first() + (years.size() + 1) / 2 - 1);
    Span late = new Span(early.last() + 1, years.last());
    IntToDoubleFunction cut = year -> year == years.last() ? CUT : 1;
    List<Map.Entry<String, CatchAndIndexSeries>> runs =
        List.of(
            Map.entry(early.toString(), whole.within(early)),
                Map.entry(late.toString(), whole.within(late)),
            Map.entry("last catch cut", whole.times(cut, any -> 1, any -> 1)),
                Map.entry(
                    "last effort cut",
                    whole.times(any -> 1, cut, year -> 1 / cut.applyAsDouble(year))));
    SurplusProductionEstimator midway =
        model
            .estimator()
            .startingAt(
                model.relativeBiomass(late.first()).value()
                    * model.curve().bMsy()
                    / model.curve().k());
    List<BootstrapReplicate<SurplusProductionEstimate>> all =
        progress.each(
            "part",
            runs.size(),
            i -> fit(i, i == 1 ? midway : model.estimator(), runs.get(i).getValue(), progress));
    TableRows rows = PARTS.rows();
    BiConsumer<String, BootstrapReplicate<SurplusProductionEstimate>> add =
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
    add.accept("all", new BootstrapReplicate<>(0, Optional.of(model), ""));
    IntStream.range(0, runs.size()).forEach(i -> add.accept(runs.get(i).getKey(), all.get(i)));
    result.table(rows);
  }

  void monteCarlo(Settings block, Settings step, Result.Builder result, Progress progress) {
    List<BootstrapReplicate<SurplusProductionEstimate>> all =
        progress.each(
            "replicate",
            block.get(REPLICATES),
            i -> {
              RandomGenerator random = RandomStreams.of(block.get(ReplicateSettings.SEED), i + 1);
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
    List<SurplusProductionEstimate> valid = FailedReplicates.count(all, step, result);
    TableRows rows = SPREAD.rows();
    QUANTITIES.forEach(
        one -> {
          double[] values = valid.stream().mapToDouble(one.getValue()).toArray();
          rows.add(
              one.getKey(),
              StatUtils.mean(values),
              Math.sqrt(StatUtils.variance(values)),
              StatUtils.min(values),
              StatUtils.max(values));
        });
    result.table(rows);
  }
}
