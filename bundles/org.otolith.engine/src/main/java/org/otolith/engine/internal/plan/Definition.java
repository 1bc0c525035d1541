package org.otolith.engine.internal.plan;

import java.util.List;
import java.util.Optional;
import org.otolith.data.internal.problem.Place;
import org.otolith.data.internal.problem.Problem;
import org.otolith.engine.internal.method.Method;

/** Something that a spec gives a name to. */
public sealed interface Definition {
  String name();

  /** Where its name is written. */
  Place place();

  List<Expr> expressions();

  default List<String> needs() {
    return expressions().stream()
        .flatMap(Expr::references)
        .map(Expr.Reference::name)
        .distinct()
        .toList();
  }

  /** A file that is read, or any other value, with its source text. */
  record Data(String name, Place place, Expr value, String text) implements Definition {
    @Override
    public List<Expr> expressions() {
      return List.of(value);
    }
  }

  /** One use of a method. */
  record Step(String name, Place place, Method method, Body body) implements Definition {
    @Override
    public List<Expr> expressions() {
      return body.expressions();
    }
  }

  /**
   * One that cannot even be checked, as in a cycle.
   *
   * @param method the method that it names; empty for data
   */
  record Broken(String name, Place place, Optional<String> method, Problem fault)
      implements Definition {
    @Override
    public List<Expr> expressions() {
      return List.of();
    }
  }
}
