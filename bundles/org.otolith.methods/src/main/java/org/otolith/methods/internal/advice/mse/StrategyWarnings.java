package org.otolith.methods.internal.advice.mse;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.otolith.api.result.Result;
import org.otolith.core.internal.advice.mse.StrategyPerformance;

/** Warns of outcomes that are more likely a slip in a level or its unit than a strategy's own. */
final class StrategyWarnings {
  private StrategyWarnings() {}

  static void warn(
      List<NamedStrategy> candidates, List<StrategyPerformance> all, Result.Builder result) {
    if (all.stream().anyMatch(one -> one.interimMissed() > 0.5)) {
      result.warn(
          "target-out-of-reach",
          step -> step.blocks(StrategySettings.INTERIM).get(0).place(),
          "in most runs the stock cannot give what the interim asks, so every strategy starts from"
              + " a ruined stock; check the interim and its unit");
      return;
    }
    warn(
        "stock-collapses",
        candidates,
        all,
        one -> one.collapse().late() == 1,
        "collapses the stock in its first year; check its level, the selection and their units",
        result);
    warn(
        "target-out-of-reach",
        candidates,
        all,
        one -> one.means().capped() == 1,
        "never meets its target; check its level, any fixed_f and max_f",
        result);
  }

  /**
   * A list of levels may be meant to go too far, so only a block that does so at all of them
   * counts.
   */
  private static void warn(
      String code,
      List<NamedStrategy> candidates,
      List<StrategyPerformance> all,
      Predicate<StrategyPerformance> fault,
      String words,
      Result.Builder result) {
    candidates.stream()
        .map(NamedStrategy::family)
        .distinct()
        .filter(
            family ->
                IntStream.range(0, all.size())
                    .filter(i -> candidates.get(i).family().equals(family))
                    .mapToObj(all::get)
                    .allMatch(fault))
        .forEach(
            family ->
                result.warn(
                    code,
                    step ->
                        step.blocks(StrategySettings.BLOCK).stream()
                            .filter(block -> block.label().orElseThrow().equals(family))
                            .findFirst()
                            .orElseThrow()
                            .place(),
                    "strategy \"%s\" %s",
                    family,
                    words));
  }
}
