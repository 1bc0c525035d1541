package org.otolith.methods.internal.advice.surveyprojection;

import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Progress;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.setting.BlockSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.core.internal.advice.surveyprojection.MonteCarloInputErrors;
import org.otolith.core.internal.advice.surveyprojection.MonteCarloInputErrors.Draw;
import org.otolith.core.internal.advice.surveyprojection.SurveyIndexAtAge;
import org.otolith.core.internal.random.RandomStreams;
import org.otolith.core.internal.statistics.EstimateWithReplicates;
import org.otolith.methods.internal.shared.settings.ReplicateSettings;

/** Repeats the whole analysis on inputs with random errors. */
final class SurveyProjectionMonteCarlo {
  /** Each replicate is kept whole until its limits are taken. */
  private static final int MOST = 10_000;

  private static final Setting<Integer> REPLICATES =
      Setting.number(
          "replicates", SettingTypes.whole(Bounds.between(1, MOST)), 1000, "How many to make.");
  private static final Setting<Double> YEAR_SD =
      sd("year_sd", 0.2, 0.5, "The standard deviation of the index's year effect.");
  private static final Setting<Double> AGE_SD =
      sd("age_sd", 0.2, 0.5, "The standard deviation of the index's age effect.");
  private static final Setting<Double> WEIGHT_SD =
      sd("weight_sd", 0.4, 2, "The standard deviation of the log of weight.");
  private static final Setting<Double> MATURITY_SD =
      sd("maturity_sd", 0.4, 2, "The standard deviation of the logit of maturity.");
  private static final Setting<Double> SELECTION_SD =
      sd("selection_sd", 0.2, 2, "The standard deviation of the logit of selection.");

  static final Declarations DECLARED = new Declarations();
  private static final BlockSpec BLOCK =
      DECLARED.block(
          "monte_carlo",
          "Gives 95% limits from random errors in the inputs. The usual sizes are the paper's.",
          REPLICATES,
          ReplicateSettings.SEED,
          YEAR_SD,
          AGE_SD,
          WEIGHT_SD,
          MATURITY_SD,
          SELECTION_SD);

  private SurveyProjectionMonteCarlo() {}

  private static Setting<Double> sd(String name, double usual, double most, String help) {
    return Setting.number(name, SettingTypes.number(Bounds.between(0, most)), usual, help);
  }

  static void check(Settings step, Problems problems) {
    step.block(BLOCK).ifPresent(block -> ReplicateSettings.warnOfFew(block, REPLICATES, problems));
  }

  /** Analyses a survey as given, and then each replicate that the step asks for. */
  static <T> EstimateWithReplicates<T> run(
      Settings step, SurveyIndexAtAge survey, Function<Draw, T> analyse, Progress progress) {
    T estimate = analyse.apply(new Draw(survey, 1));
    if (step.block(BLOCK).isEmpty()) {
      return new EstimateWithReplicates<>(estimate, List.of());
    }
    Settings block = step.block(BLOCK).orElseThrow();
    MonteCarloInputErrors errors =
        new MonteCarloInputErrors(
            block.get(YEAR_SD),
            block.get(AGE_SD),
            block.get(WEIGHT_SD),
            block.get(MATURITY_SD),
            block.get(SELECTION_SD));
    int seed = block.get(ReplicateSettings.SEED);
    IntFunction<T> replicate =
        i -> analyse.apply(errors.draw(survey, RandomStreams.of(seed, i + 1)));
    return new EstimateWithReplicates<>(
        estimate, progress.each("replicate", block.get(REPLICATES), replicate));
  }

  /** Tells of the replicates that lack something. It is a warning if they could move a limit. */
  static void reportLacking(
      EstimateWithReplicates<Boolean> present, String what, Result.Builder result) {
    int lacking = Collections.frequency(present.replicates(), false);
    int count = present.replicates().size();
    String words =
        lacking + " of " + count + " replicates " + what + ", and the limits are of the rest";
    if (lacking > ReplicateSettings.TAIL * count) {
      result.warn(
          "failed-replicates",
          step -> step.blocks(BLOCK).get(0).place(),
          "%s; read them as too narrow",
          words);
    } else if (lacking > 0) {
      result.remark(words + ".");
    }
  }
}
