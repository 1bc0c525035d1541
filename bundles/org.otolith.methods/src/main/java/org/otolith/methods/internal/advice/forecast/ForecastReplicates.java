package org.otolith.methods.internal.advice.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.random.RandomGenerator;
import org.otolith.api.fit.Fit;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Progress;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.BlockSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.setting.Signature;
import org.otolith.api.table.Column;
import org.otolith.core.internal.advice.forecast.AgeForecastScenario;
import org.otolith.core.internal.advice.forecast.ForecastDraws;
import org.otolith.core.internal.advice.forecast.ProjectableStock;
import org.otolith.core.internal.random.MultiplierDistribution;
import org.otolith.core.internal.random.RandomStreams;
import org.otolith.core.internal.referencepoints.recruitment.RecruitmentModel;
import org.otolith.core.internal.referencepoints.recruitment.ResampledRecruitment;
import org.otolith.methods.internal.shared.fit.BootstrappedFit;
import org.otolith.methods.internal.shared.recruitment.RecruitmentDrawSettings;
import org.otolith.methods.internal.shared.settings.ReplicateSettings;

/** The replicates of a forecast, which all its options share. */
record ForecastReplicates(
    ForecastBasis basis,
    int replicates,
    int seed,
    double autocorrelation,
    double numbersCv,
    double risk) {
  private static final int USUAL_REPLICATES = 1000;

  private static final double USUAL_RISK = 0.05;

  private static final Setting<Optional<Integer>> REPLICATES =
      Setting.optional(
          "replicates",
          SettingTypes.whole(Bounds.between(2, 100_000)),
          "those of the bootstrap, or 1000",
          "How many. A bootstrap's are taken in turn, again if need be.");
  private static final Setting<Optional<Double>> NUMBERS_CV =
      Setting.optional(
          "numbers_cv",
          SettingTypes.number(Bounds.between(0, 2)),
          "Without a bootstrap, that of an independent lognormal error, of mean 1, in the starting"
              + " numbers at each age.");
  private static final Setting<Double> RISK =
      Setting.percent(
          "risk",
          SettingTypes.number(Bounds.between(0.001, 0.5)),
          100 * USUAL_RISK,
          "The risk of SSB below Blim that is precautionary.");
  static final BlockSpec BLOCK =
      new BlockSpec(
          Signature.of(
              "monte_carlo",
              "Repeats every option with random recruitment. A forecast of a bootstrap does so"
                  + " without this block.",
              REPLICATES,
              ReplicateSettings.SEED,
              RecruitmentDrawSettings.AUTOCORRELATION,
              NUMBERS_CV,
              RISK),
          false,
          false);

  static Optional<ForecastReplicates> read(Settings step, ForecastBasis basis, Problems problems) {
    int bootstrapped = basis.origin().map(origin -> origin.replicates().size()).orElse(0);
    if (step.blocks(BLOCK).isEmpty()) {
      return bootstrapped == 0
          ? Optional.empty()
          : Optional.of(new ForecastReplicates(basis, bootstrapped, 1, 0, 0, USUAL_RISK));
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
    if (block
        .get(REPLICATES)
        .filter(count -> count < ReplicateSettings.FEWEST_FOR_LIMITS)
        .isPresent()) {
      problems.warn(
          "too-few-replicates",
          block.place(REPLICATES),
          "so few replicates give only rough limits and risks; use %s or more, and 1000 for advice",
          ReplicateSettings.FEWEST_FOR_LIMITS);
    }
    return Optional.of(
        new ForecastReplicates(
            basis,
            block.get(REPLICATES).orElse(bootstrapped > 0 ? bootstrapped : USUAL_REPLICATES),
            block.get(ReplicateSettings.SEED),
            block.get(RecruitmentDrawSettings.AUTOCORRELATION),
            block.get(NUMBERS_CV).orElse(0.0),
            block.get(RISK)));
  }

  List<ProjectableStock> scenarios(Progress progress) {
    List<Fit> fits = basis.origin().map(BootstrappedFit::replicates).orElse(List.of());
    return progress.each(
        "replicate",
        replicates,
        i -> {
          Optional<Fit> fit =
              fits.isEmpty() ? Optional.empty() : Optional.of(fits.get(i % fits.size()));
          return basis.byAge().isPresent()
              ? drawn(basis.byAge().get(), fit, i + 1)
              : basis.after(fit.orElseThrow());
        });
  }

  private AgeForecastScenario drawn(AgeForecastBasis aged, Optional<Fit> fit, int replicate) {
    AgeForecastScenario own = fit.map(aged::after).orElse(aged.scenario);
    return (numbersCv == 0 ? own : disturbed(aged, own, RandomStreams.ahead(seed, -replicate)))
        .drawn(
            ForecastDraws.draw(
                RandomStreams.ahead(seed, replicate),
                basis.horizon().all().size(),
                autocorrelation));
  }

  private AgeForecastScenario disturbed(
      AgeForecastBasis aged, AgeForecastScenario scenario, RandomGenerator random) {
    UnaryOperator<Double> error =
        fish -> fish * MultiplierDistribution.LOGNORMAL.draw(numbersCv, random);
    List<RecruitmentModel> recruitment = new ArrayList<>(scenario.recruitment());
    aged.start
        .recruits()
        .ifPresent(fish -> recruitment.set(0, ResampledRecruitment.fixed(error.apply(fish))));
    return scenario
        .withRecruitment(recruitment)
        .withNumbers(scenario.numbers().stream().map(error).toList());
  }

  String remark() {
    if (!(basis instanceof AgeForecastBasis aged)) {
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
