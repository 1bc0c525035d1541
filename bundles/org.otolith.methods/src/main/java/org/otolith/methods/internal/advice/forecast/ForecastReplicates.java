package org.otolith.methods.internal.advice.forecast;

import java.util.List;
import java.util.Optional;
import org.otolith.api.fit.Fit;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.BlockSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Column;
import org.otolith.core.internal.advice.forecast.AgeForecastScenario;
import org.otolith.core.internal.advice.forecast.ProjectableStock;
import org.otolith.core.internal.advice.forecast.RandomScenarios;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.fit.BootstrappedFit;
import org.otolith.methods.internal.shared.projection.FutureRecruitment;
import org.otolith.methods.internal.shared.recruitment.RecruitmentDrawSettings;
import org.otolith.methods.internal.shared.settings.ReplicateSettings;

/**
 * The replicates of a forecast, which all its options share.
 *
 * @param risk the risk of an SSB below Blim that counts as precautionary
 */
record ForecastReplicates(ForecastBasis basis, int count, RandomScenarios draws, double risk) {
  private static final int USUAL_REPLICATES = 1000;
  private static final double USUAL_RISK = 0.05;

  private static final Declarations SETTINGS = new Declarations();
  private static final Setting<Optional<Integer>> REPLICATES =
      SETTINGS.optional(
          "replicates",
          SettingTypes.whole(Bounds.between(2, 100_000)),
          "those of the bootstrap, or 1000",
          "The number of replicates. A bootstrap's are taken in turn, again if need be.");
  private static final Setting<Integer> SEED = SETTINGS.add(ReplicateSettings.SEED);
  private static final Setting<Double> AUTOCORRELATION =
      SETTINGS.add(RecruitmentDrawSettings.AUTOCORRELATION);
  private static final Setting<Optional<Double>> NUMBERS_CV =
      SETTINGS.optional(
          "numbers_cv",
          SettingTypes.number(Bounds.between(0, 2)),
          "Without a bootstrap, the CV of an independent lognormal error, of mean 1, in the"
              + " starting numbers at each age.");
  private static final Setting<Double> RISK =
      SETTINGS.percent(
          "risk",
          SettingTypes.number(Bounds.between(0.001, 0.5)),
          100 * USUAL_RISK,
          "The risk of SSB below Blim that is precautionary.");
  static final BlockSpec BLOCK =
      new Declarations()
          .block(
              "monte_carlo",
              "Repeats every option with random recruitment. A forecast of a bootstrap does so"
                  + " without this block.",
              SETTINGS);

  static Optional<ForecastReplicates> read(Settings step, ForecastBasis basis, Problems problems) {
    int bootstrapped = basis.origin().map(origin -> origin.replicates().size()).orElse(0);
    Optional<Double> recruits = basis.byAge().flatMap(aged -> aged.start.recruits());
    if (step.block(BLOCK).isEmpty()) {
      RandomScenarios usual = new RandomScenarios(1, 0, 0, recruits);
      return bootstrapped == 0
          ? Optional.empty()
          : Optional.of(new ForecastReplicates(basis, bootstrapped, usual, USUAL_RISK));
    }
    Settings block = step.block(BLOCK).orElseThrow();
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
    if (block.get(REPLICATES).orElse(USUAL_REPLICATES) < ReplicateSettings.FEWEST_FOR_LIMITS) {
      problems.warn(
          "too-few-replicates",
          block.place(REPLICATES),
          "so few replicates give only rough limits and risks; use %s or more, and 1000 for advice",
          ReplicateSettings.FEWEST_FOR_LIMITS);
    }
    int count = block.get(REPLICATES).orElse(bootstrapped > 0 ? bootstrapped : USUAL_REPLICATES);
    RandomScenarios draws =
        new RandomScenarios(
            block.get(SEED),
            block.get(AUTOCORRELATION),
            block.get(NUMBERS_CV).orElse(0.0),
            recruits);
    return Optional.of(new ForecastReplicates(basis, count, draws, block.get(RISK)));
  }

  /** Returns the stock of one replicate, counted from 0. */
  ProjectableStock stock(int index) {
    List<Fit> fits = basis.origin().map(BootstrappedFit::replicates).orElse(List.of());
    if (basis.byAge().isEmpty()) {
      return basis.after(fits.get(index % fits.size()));
    }
    AgeForecastBasis aged = basis.byAge().get();
    AgeForecastScenario scenario =
        fits.isEmpty() ? aged.scenario : aged.after(fits.get(index % fits.size()));
    return draws.draw(scenario, basis.horizon().all().size(), index + 1);
  }

  String remark() {
    String start = "Limits and risks are from " + Wording.count(count, "replicate");
    if (basis.byAge().isEmpty()) {
      return start + " of the fit. Production itself does not vary.";
    }
    FutureRecruitment recruits = basis.byAge().get().recruits;
    boolean firstVaries = draws.numbersCv() > 0 && draws.firstRecruits().isPresent();
    Span years = basis.horizon().fished();
    List<Integer> steady =
        years.where(year -> recruits.of(year).isFixed() && !(year == years.first() && firstVaries));
    return start
        + ", given M, the weights and the model."
        + (steady.isEmpty()
            ? ""
            : " The recruits of " + Wording.runs(Column.YEAR, steady) + " do not vary.");
  }
}
