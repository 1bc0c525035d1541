package org.otolith.engine.internal.plan;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.api.internal.value.Value;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.setting.ListKey;
import org.otolith.api.setting.Signature;

/** An expression whose names are resolved. */
public sealed interface PlannedExpression {
  Place place();

  /** Returns the expressions directly within this one. */
  default List<PlannedExpression> parts() {
    return List.of();
  }

  /** Returns the definitions that it refers to, at any depth. */
  default Stream<Reference> references() {
    return this instanceof Reference reference
        ? Stream.of(reference)
        : parts().stream().flatMap(PlannedExpression::references);
  }

  /** A number, text, word, flag or none. */
  record Constant(Value value, Place place) implements PlannedExpression {}

  /** A reference by name to data or a step. */
  record Reference(String name, Place place) implements PlannedExpression {}

  /** A parameter of the formula that contains this expression. */
  record Parameter(String name, Place place) implements PlannedExpression {}

  /**
   * An expression that was found wrong during planning. Its problem is reported when it is
   * evaluated.
   */
  record Faulty(Problem problem) implements PlannedExpression {
    @Override
    public Place place() {
      return problem.place();
    }
  }

  /** A table, value or column after a dot. */
  record Access(PlannedExpression target, ListKey name, Place place) implements PlannedExpression {
    @Override
    public List<PlannedExpression> parts() {
      return List.of(target);
    }
  }

  /** One item of a list, or one condition of a filter. */
  record Argument(Optional<ListKey> key, PlannedExpression value) {}

  /** The rows that meet some conditions. */
  record Filter(PlannedExpression target, List<Argument> conditions, Place place)
      implements PlannedExpression {
    @Override
    public List<PlannedExpression> parts() {
      return Stream.concat(Stream.of(target), conditions.stream().map(Argument::value)).toList();
    }
  }

  /** A list of items, each of which may have a key. */
  record Items(List<Argument> items, Place place) implements PlannedExpression {
    @Override
    public List<PlannedExpression> parts() {
      return items.stream().map(Argument::value).toList();
    }
  }

  /** A range of whole numbers, both ends included. */
  record Range(PlannedExpression first, PlannedExpression last, Place place)
      implements PlannedExpression {
    @Override
    public List<PlannedExpression> parts() {
      return List.of(first, last);
    }
  }

  /** An operator or a mathematical function. */
  record Apply(Operator operator, List<PlannedExpression> parts, Place place)
      implements PlannedExpression {}

  /** A call with declared arguments: a reader of files, or a call that a setting declares. */
  record Call(Signature signature, WrittenSettings arguments, Place place)
      implements PlannedExpression {
    @Override
    public List<PlannedExpression> parts() {
      return arguments.expressions();
    }
  }

  /** A formula, with its source text. */
  record Lambda(List<ListKey> parameters, PlannedExpression body, String text, Place place)
      implements PlannedExpression {
    @Override
    public List<PlannedExpression> parts() {
      return List.of(body);
    }
  }
}
