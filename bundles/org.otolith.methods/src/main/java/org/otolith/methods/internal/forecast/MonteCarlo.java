package org.otolith.methods.internal.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.random.RandomGenerator;
import org.otolith.core.internal.forecast.Chances;
import org.otolith.core.internal.forecast.Prospect;
import org.otolith.core.internal.forecast.Scenario;
import org.otolith.core.internal.recruitment.Recruitment;
import org.otolith.core.internal.recruitment.Resampled;
import org.otolith.core.internal.replicate.Streams;
import org.otolith.core.internal.replicate.Variation;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.problem.Wording;
import org.otolith.data.internal.table.Column;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.method.BlockRule;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Progress;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Signature;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.value.Value;
import org.otolith.methods.internal.diagnostics.Replication;
import org.otolith.methods.internal.fit.AgeStructuredFit;
import org.otolith.methods.internal.fit.Fit;
import org.otolith.methods.internal.recruitment.Draws;
import org.otolith.methods.internal.surplus.ProductionFit;

/** The replicates of a forecast, which all its options share. */
record MonteCarlo(
    Basis basis, int replicates, int seed, double autocorrelation, double numbersCv, double risk) {
  private static final int USUAL_REPLICATES = 1000;

  private static final double USUAL_RISK = 0.05;

  private static final Setting<Optional<Integer>> REPLICATES =
      Setting.optional(
              "replicates",
              Types.whole(Bounds.between(2, 100_000)),
              "How many. A bootstrap's are taken in turn, again if need be.")
          .whenUnset("those of the bootstrap, or 1000");
  private static final Setting<Optional<Double>> NUMBERS_CV =
      Setting.optional(
          "numbers_cv",
          Types.number(Bounds.between(0, 2)),
          "Without a bootstrap, that of an independent lognormal error, of mean 1, in the starting"
              + " numbers at each age.");
  private static final Setting<Double> RISK =
      Setting.withDefault(
          "risk",
          Types.number(Bounds.between(0.001, 0.5)),
          new Value.Quantity(100 * USUAL_RISK, Unit.PERCENT),
          "The risk of SSB below Blim that is precautionary.");
  static final BlockRule BLOCK =
      new BlockRule(
          Signature.of(
              "monte_carlo",
              "Repeats every option with random recruitment. A forecast of a bootstrap does so"
                  + " without this block.",
              REPLICATES,
              Replication.SEED,
              Draws.AUTOCORRELATION,
              NUMBERS_CV,
              RISK),
          false,
          false);

  static final String DETAILS =
      "In Monte Carlo each replicate of a bootstrap has its own survivors, selection, status quo F"
          + " and past SSB. Recruits are drawn from their source as the fit itself gives it; a"
          + " number does not vary. Every option has the same draws. A rule sees each replicate's"
          + " true SSB, and a catch or an F is met exactly, so there is no error of assessment or"
          + " of management in the years ahead. The options table stays that of the fit itself, and"
          + " its risk is that of taking each row's catch in every replicate.";

  static Optional<MonteCarlo> read(Settings step, Basis basis, Problems problems) {
    int bootstrapped = basis.origin().map(origin -> origin.replicates().size()).orElse(0);
    if (step.blocks(BLOCK).isEmpty()) {
      return bootstrapped == 0
          ? Optional.empty()
          : Optional.of(new MonteCarlo(basis, bootstrapped, 1, 0, 0, USUAL_RISK));
    }
    Settings block = step.blocks(BLOCK).get(0);
    if (bootstrapped == 0 && basis.byAge().isEmpty()) {
      throw new ProblemException(
          "missing-setting",
          block.place(),
          "nothing varies in a forecast of a production fit; take a bootstrap of it with of = ...");
    }
    if (bootstrapped > 0 && block.get(NUMBERS_CV).isPresent()) {
      problems.error(
          "conflicting-settings",
          block.place(NUMBERS_CV),
          "the bootstrap already varies the starting numbers; remove numbers_cv");
    }
    if (bootstrapped == 0 && block.get(NUMBERS_CV).isEmpty()) {
      problems.warn(
          "uncertainty-understated",
          block.place(),
          "only recruitment varies, so the limits and the risk are too small; take a bootstrap with"
              + " of = ..., or add numbers_cv = ...");
    }
    if (block.get(REPLICATES).filter(count -> count < Replication.FEWEST_FOR_LIMITS).isPresent()) {
      problems.warn(
          "too-few-replicates",
          block.place(REPLICATES),
          "so few replicates give only rough limits and risks; use %s or more, and 1000 for advice",
          Replication.FEWEST_FOR_LIMITS);
    }
    return Optional.of(
        new MonteCarlo(
            basis,
            block.get(REPLICATES).orElse(bootstrapped > 0 ? bootstrapped : USUAL_REPLICATES),
            block.get(Replication.SEED),
            block.get(Draws.AUTOCORRELATION),
            block.get(NUMBERS_CV).orElse(0.0),
            block.get(RISK)));
  }

  List<Prospect> scenarios(Progress progress) {
    List<Fit> fits = basis.origin().map(Origin::replicates).orElse(List.of());
    return progress.each(
        "replicate",
        replicates,
        i -> {
          Optional<Fit> fit =
              fits.isEmpty() ? Optional.empty() : Optional.of(fits.get(i % fits.size()));
          return basis instanceof AgeBasis aged
              ? drawn(aged, fit, i + 1)
              : ((BiomassBasis) basis).after((ProductionFit) fit.orElseThrow());
        });
  }

  private Scenario drawn(AgeBasis aged, Optional<Fit> fit, int replicate) {
    Scenario own =
        fit.isEmpty()
            ? aged.scenario
            : aged.after(fit.map(one -> ((AgeStructuredFit) one).population()));
    return (numbersCv == 0 ? own : disturbed(aged, own, Streams.ahead(seed, -replicate)))
        .drawn(
            Chances.draw(
                Streams.ahead(seed, replicate), basis.horizon().all().size(), autocorrelation));
  }

  private Scenario disturbed(AgeBasis aged, Scenario scenario, RandomGenerator random) {
    UnaryOperator<Double> error = fish -> fish * Variation.LOGNORMAL.draw(numbersCv, random);
    List<Recruitment> recruitment = new ArrayList<>(scenario.recruitment());
    aged.start.recruits().ifPresent(fish -> recruitment.set(0, Resampled.fixed(error.apply(fish))));
    return scenario
        .withRecruitment(recruitment)
        .withNumbers(scenario.numbers().stream().map(error).toList());
  }

  String remark() {
    if (!(basis instanceof AgeBasis aged)) {
      return "Limits and risks are from "
          + Wording.count(replicates, "replicate")
          + " of the fit. Production itself does not vary.";
    }
    List<Integer> steady =
        basis.horizon().fished().stream()
            .filter(
                year ->
                    aged.recruits.of(year).isFixed()
                        && !(year == basis.horizon().first()
                            && numbersCv > 0
                            && aged.start.recruits().isPresent()))
            .boxed()
            .toList();
    return "Limits and risks are from "
        + Wording.count(replicates, "replicate")
        + ", given M, the weights and the model."
        + (steady.isEmpty()
            ? ""
            : " The recruits of " + Wording.runs(Column.YEAR, steady) + " do not vary.");
  }
}
