package org.otolith.engine.internal.plan;

import java.util.List;
import java.util.Optional;
import org.otolith.api.method.Method;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;

/** The data or the step that a spec gives a name to. */
public sealed interface Definition {
  String name();

  /** Returns the place where the name is written. */
  Place place();

  List<PlannedExpression> expressions();

  default List<String> needs() {
    return expressions().stream()
        .flatMap(PlannedExpression::references)
        .map(PlannedExpression.Reference::name)
        .distinct()
        .toList();
  }

  /** A file that is read, or any other value, with its source text. */
  record Data(String name, Place place, PlannedExpression value, String text)
      implements Definition {
    @Override
    public List<PlannedExpression> expressions() {
      return List.of(value);
    }
  }

  /** One use of a method. */
  record Step(String name, Place place, Method method, WrittenSettings body) implements Definition {
    @Override
    public List<PlannedExpression> expressions() {
      return body.expressions();
    }
  }

  /**
   * A definition that cannot even be checked, such as one in a cycle.
   *
   * @param method the method that it names; empty for data
   */
  record Broken(String name, Place place, Optional<String> method, Problem fault)
      implements Definition {
    @Override
    public List<PlannedExpression> expressions() {
      return List.of();
    }
  }
}
