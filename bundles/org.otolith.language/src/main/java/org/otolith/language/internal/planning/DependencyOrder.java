package org.otolith.language.internal.planning;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.otolith.api.problem.Problem;
import org.otolith.engine.internal.plan.Definition;
import org.otolith.engine.internal.plan.PlannedExpression;

/** Puts each definition after those that it needs, and breaks any cycle with an error. */
final class DependencyOrder {
  private final Map<String, Definition> byName = new LinkedHashMap<>();
  private final Map<String, Definition> ordered = new LinkedHashMap<>();
  private final List<String> path = new ArrayList<>();

  private DependencyOrder() {}

  static List<Definition> of(List<Definition> definitions) {
    DependencyOrder ordering = new DependencyOrder();
    definitions.forEach(definition -> ordering.byName.put(definition.name(), definition));
    definitions.forEach(ordering::visit);
    return List.copyOf(ordering.ordered.values());
  }

  private void visit(Definition definition) {
    if (ordered.containsKey(definition.name())) {
      return;
    }
    path.add(definition.name());
    Definition placed = definition;
    for (PlannedExpression.Reference reference :
        definition.expressions().stream().flatMap(PlannedExpression::references).toList()) {
      int start = path.indexOf(reference.name());
      if (start >= 0) {
        String ring =
            String.join(" -> ", path.subList(start, path.size())) + " -> " + reference.name();
        Optional<String> method =
            definition instanceof Definition.Step step
                ? Optional.of(step.method().declaration().name())
                : Optional.empty();
        placed =
            new Definition.Broken(
                definition.name(),
                definition.place(),
                method,
                Problem.error(
                    "circular-definition",
                    reference.place(),
                    "this is a cycle, in which each needs the next: %s; remove one reference",
                    ring));
        break;
      }
      visit(Objects.requireNonNull(byName.get(reference.name())));
    }
    path.remove(path.size() - 1);
    ordered.put(definition.name(), placed);
  }
}
