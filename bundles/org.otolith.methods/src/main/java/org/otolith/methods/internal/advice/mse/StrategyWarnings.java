package org.otolith.methods.internal.advice.mse;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.otolith.api.problem.Place;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Settings;
import org.otolith.core.internal.advice.mse.StrategyPerformance;

/** Warns of outcomes that are more likely a slip in a level or its unit than a strategy's own. */
final class StrategyWarnings {
  private StrategyWarnings() {}

  static void add(List<StrategyOutcome> outcomes, Result.Builder result) {
    if (outcomes.stream().anyMatch(outcome -> outcome.performance().interimMissed() > 0.5)) {
      result.warn(
          "target-out-of-reach",
          step -> step.block(StrategySettings.INTERIM).orElseThrow().place(),
          "in most runs the stock cannot give what the interim asks, so every strategy starts from"
              + " a ruined stock; check the interim and its unit");
      return;
    }
    for (String label : failing(outcomes, performance -> performance.collapse().late() == 1)) {
      result.warn(
          "stock-collapses",
          step -> place(step, label),
          "strategy \"%s\" %s",
          label,
          "collapses the stock in its first year; check its level, the selection and their units");
    }
    for (String label : failing(outcomes, performance -> performance.means().capped() == 1)) {
      result.warn(
          "target-out-of-reach",
          step -> place(step, label),
          "strategy \"%s\" %s",
          label,
          "never meets its target; check its level, any fixed_f and max_f");
    }
  }

  /** A list of levels may be meant to go too far, so a block counts only if all its levels fail. */
  private static Set<String> failing(
      List<StrategyOutcome> outcomes, Predicate<StrategyPerformance> fails) {
    Map<String, List<StrategyOutcome>> blocks = StrategyOutcome.byBlock(outcomes);
    blocks
        .values()
        .removeIf(levels -> !levels.stream().map(StrategyOutcome::performance).allMatch(fails));
    return blocks.keySet();
  }

  private static Place place(Settings step, String label) {
    return step.blocks(StrategySettings.BLOCK).stream()
        .filter(block -> block.label().orElseThrow().equals(label))
        .findFirst()
        .orElseThrow()
        .place();
  }
}
