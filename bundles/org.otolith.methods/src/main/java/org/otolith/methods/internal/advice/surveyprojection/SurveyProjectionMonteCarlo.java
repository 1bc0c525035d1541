package org.otolith.methods.internal.advice.surveyprojection;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.otolith.api.method.Progress;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.BlockSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.setting.Signature;
import org.otolith.core.internal.advice.surveyprojection.MonteCarloInputErrors;
import org.otolith.core.internal.advice.surveyprojection.SurveyIndexAtAge;
import org.otolith.core.internal.random.RandomStreams;
import org.otolith.methods.internal.shared.settings.ReplicateSettings;

/** Repeats every step on inputs with random errors. */
record SurveyProjectionMonteCarlo(int replicates, int seed, MonteCarloInputErrors errors) {
  /** Each replicate is kept whole until its limits are taken. */
  private static final int MOST = 10_000;

  private static final Setting<Integer> REPLICATES =
      Setting.number(
          "replicates", SettingTypes.whole(Bounds.between(1, MOST)), 1000, "How many to make.");

  private static final Setting<Double> YEAR_SD =
      sd("year_sd", 0.2, 0.5, "The standard deviation of the index's year effect.");
  private static final Setting<Double> AGE_SD = sd("age_sd", 0.2, 0.5, "That of its age effect.");
  private static final Setting<Double> WEIGHT_SD =
      sd("weight_sd", 0.4, 2, "That of the log of weight.");
  private static final Setting<Double> MATURITY_SD =
      sd("maturity_sd", 0.4, 2, "That of the logit of maturity.");
  private static final Setting<Double> SELECTION_SD =
      sd("selection_sd", 0.2, 2, "That of the logit of selection.");
  static final BlockSpec BLOCK =
      new BlockSpec(
          Signature.of(
              "monte_carlo",
              "Gives 95% limits from random errors in the inputs. The usual sizes are the paper's.",
              REPLICATES,
              ReplicateSettings.SEED,
              YEAR_SD,
              AGE_SD,
              WEIGHT_SD,
              MATURITY_SD,
              SELECTION_SD),
          false,
          false);

  private static Setting<Double> sd(String name, double usual, double most, String help) {
    return Setting.number(name, SettingTypes.number(Bounds.between(0, most)), usual, help);
  }

  static Optional<SurveyProjectionMonteCarlo> read(Settings settings, Problems problems) {
    return settings
        .block(BLOCK)
        .map(
            block -> {
              ReplicateSettings.warnOfFew(block, REPLICATES, problems);
              return new SurveyProjectionMonteCarlo(
                  block.get(REPLICATES),
                  block.get(ReplicateSettings.SEED),
                  new MonteCarloInputErrors(
                      block.get(YEAR_SD),
                      block.get(AGE_SD),
                      block.get(WEIGHT_SD),
                      block.get(MATURITY_SD),
                      block.get(SELECTION_SD)));
            });
  }

  <T> List<T> run(
      SurveyIndexAtAge survey, Function<MonteCarloInputErrors.Draw, T> work, Progress progress) {
    return progress.each(
        "replicate",
        replicates,
        i -> work.apply(errors.draw(survey, RandomStreams.of(seed, i + 1))));
  }
}
