package org.otolith.methods.internal.advice.mse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.core.internal.advice.mse.StrategyPerformance;

/** One strategy, and how it performed. */
record StrategyOutcome(NamedStrategy strategy, StrategyPerformance performance) {
  String name() {
    return strategy.name();
  }

  /** Returns the outcomes of each strategy block, by its label and in the order written. */
  static Map<String, List<StrategyOutcome>> byBlock(List<StrategyOutcome> outcomes) {
    Map<String, List<StrategyOutcome>> blocks = new LinkedHashMap<>();
    for (StrategyOutcome outcome : outcomes) {
      blocks.computeIfAbsent(outcome.strategy.family(), label -> new ArrayList<>()).add(outcome);
    }
    return blocks;
  }
}
