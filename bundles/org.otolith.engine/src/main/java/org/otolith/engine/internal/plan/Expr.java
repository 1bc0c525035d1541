package org.otolith.engine.internal.plan;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.data.internal.problem.Place;
import org.otolith.data.internal.problem.Problem;
import org.otolith.engine.internal.method.Signature;
import org.otolith.engine.internal.value.Key;
import org.otolith.engine.internal.value.Value;

/** An expression whose names are resolved. */
public sealed interface Expr {
  Place place();

  /** The expressions directly within this one. */
  default List<Expr> parts() {
    return List.of();
  }

  /** The definitions that it refers to, at any depth. */
  default Stream<Reference> references() {
    return this instanceof Reference reference
        ? Stream.of(reference)
        : parts().stream().flatMap(Expr::references);
  }

  /** A number, text, word, flag or none. */
  record Constant(Value value, Place place) implements Expr {}

  /** Data or a step. */
  record Reference(String name, Place place) implements Expr {}

  /** A parameter of a formula around it. */
  record Parameter(String name, Place place) implements Expr {}

  /** Something that was found wrong before evaluation, and is reported by it. */
  record Faulty(Problem problem) implements Expr {
    @Override
    public Place place() {
      return problem.place();
    }
  }

  /** A table, value or column after a dot. */
  record Access(Expr target, Key name, Place place) implements Expr {
    @Override
    public List<Expr> parts() {
      return List.of(target);
    }
  }

  /** One item of a list, or one condition of a filter. */
  record Argument(Optional<Key> key, Expr value) {}

  /** The rows that meet some conditions. */
  record Filter(Expr target, List<Argument> conditions, Place place) implements Expr {
    @Override
    public List<Expr> parts() {
      return Stream.concat(Stream.of(target), conditions.stream().map(Argument::value)).toList();
    }
  }

  /** A list. */
  record Items(List<Argument> items, Place place) implements Expr {
    @Override
    public List<Expr> parts() {
      return items.stream().map(Argument::value).toList();
    }
  }

  /** Two whole numbers, and those between. */
  record Range(Expr first, Expr last, Place place) implements Expr {
    @Override
    public List<Expr> parts() {
      return List.of(first, last);
    }
  }

  /** An operator or a mathematical function. */
  record Apply(Operator operator, List<Expr> parts, Place place) implements Expr {}

  /** A call with declared arguments: a reader of files, or a call that a setting declares. */
  record Call(Signature signature, Body arguments, Place place) implements Expr {
    @Override
    public List<Expr> parts() {
      return arguments.expressions();
    }
  }

  /** A formula, with its source text. */
  record Lambda(List<Key> parameters, Expr body, String text, Place place) implements Expr {
    @Override
    public List<Expr> parts() {
      return List.of(body);
    }
  }
}
