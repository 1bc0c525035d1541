package org.otolith.engine.internal.run;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.otolith.api.internal.value.Value;
import org.otolith.api.problem.Problem;

/**
 * What became of one definition.
 *
 * @param value empty for data that failed; a step that failed still has its declaration to offer
 * @param failures the definitions that failed, among it and all that it needs
 * @param caveats those of it and all that it needs, each naming its step
 */
record DefinitionOutcome(
    Optional<Value> value,
    Optional<StepOutcome> step,
    List<String> failures,
    List<String> caveats,
    List<Problem> problems) {
  static List<String> gather(
      Collection<DefinitionOutcome> nodes, Function<DefinitionOutcome, List<String>> part) {
    return nodes.stream().flatMap(node -> part.apply(node).stream()).distinct().toList();
  }
}
