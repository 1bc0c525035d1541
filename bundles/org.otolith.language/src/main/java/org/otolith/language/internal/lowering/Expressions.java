package org.otolith.language.internal.lowering;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.problem.Place;
import org.otolith.data.internal.problem.Problem;
import org.otolith.data.internal.problem.Wording;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.method.Type;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.plan.Expr;
import org.otolith.engine.internal.plan.Operator;
import org.otolith.engine.internal.value.Key;
import org.otolith.engine.internal.value.Value;
import org.otolith.language.internal.assess.Access;
import org.otolith.language.internal.assess.Argument;
import org.otolith.language.internal.assess.AssessPackage;
import org.otolith.language.internal.assess.Call;
import org.otolith.language.internal.assess.Expression;
import org.otolith.language.internal.assess.Filter;
import org.otolith.language.internal.assess.Formula;
import org.otolith.language.internal.assess.ListLiteral;
import org.otolith.language.internal.assess.Negation;
import org.otolith.language.internal.assess.NumberLiteral;
import org.otolith.language.internal.assess.Operation;
import org.otolith.language.internal.assess.Range;
import org.otolith.language.internal.assess.Reference;
import org.otolith.language.internal.assess.TextLiteral;

/**
 * Lowers the expressions of one file.
 *
 * @param parameters those of the formulas around the expression, if it is within any
 */
record Expressions(Source source, Names names, Optional<Set<String>> parameters) {
  static final Map<String, Value> CONSTANTS =
      Map.of("true", new Value.Flag(true), "false", new Value.Flag(false), "none", Value.NONE);

  /** The type of a place that declares no words or calls. */
  static final Type<?> ANY = Types.TABLE;

  Expressions(Source source, Names names) {
    this(source, names, Optional.empty());
  }

  /** Lowers an expression where a type is wanted, whose words and calls are known there. */
  Expr lower(Expression expression, Type<?> wanted) {
    Place place = source.place(expression);
    if (expression instanceof NumberLiteral number) {
      return number(number, place);
    } else if (expression instanceof TextLiteral text) {
      return new Expr.Constant(new Value.Text(Source.unquote(text.getText())), place);
    } else if (expression instanceof Reference reference) {
      return name(reference.getName(), wanted, place);
    } else if (expression instanceof Access access) {
      return new Expr.Access(
          lower(access.getTarget(), ANY),
          new Key(access.getName(), source.place(access, AssessPackage.Literals.ACCESS__NAME)),
          place);
    } else if (expression instanceof Filter filter) {
      return new Expr.Filter(
          lower(filter.getTarget(), ANY), arguments(filter.getArguments(), ANY), place);
    } else if (expression instanceof ListLiteral list) {
      return list(arguments(list.getItems(), wanted), place);
    } else if (expression instanceof Range range) {
      return new Expr.Range(lower(range.getFirst(), ANY), lower(range.getLast(), ANY), place);
    } else if (expression instanceof Negation negation) {
      return new Expr.Apply(Operator.NEGATE, List.of(lower(negation.getOperand(), ANY)), place);
    } else if (expression instanceof Operation operation) {
      return operation(operation, wanted, place);
    } else if (expression instanceof Call call) {
      return new Calls(this).lower(call, wanted);
    }
    return formula((Formula) expression, place);
  }

  private Expr operation(Operation operation, Type<?> wanted, Place place) {
    // As arithmetic, 2-6 is refused only later, and for a reason that would puzzle.
    if (wanted.accepts().test(new Value.Range(new Span(0, 0)))
        && Source.text(operation).matches("\\d+-\\d+")) {
      return new Expr.Faulty(
          Problem.error(
              "syntax-error",
              place,
              "a range is written with two dots; write %s",
              Source.text(operation).replace("-", "..")));
    }
    return new Expr.Apply(
        Operator.of(operation.getOperator()).orElseThrow(),
        List.of(lower(operation.getLeft(), ANY), lower(operation.getRight(), ANY)),
        place);
  }

  private Expr number(NumberLiteral literal, Place place) {
    String digits = literal.getDigits();
    if (!digits.matches("[\\d.eE+-]+")) {
      return new Expr.Faulty(
          Problem.error("syntax-error", place, "a number has no spaces in it; remove them"));
    }
    if (Double.isInfinite(Double.parseDouble(digits))) {
      return new Expr.Faulty(
          Problem.error("out-of-range", place, "this number is too large; correct it"));
    }
    Unit unit = literal.getUnit() == null ? Unit.NONE : Unit.byName().get(literal.getUnit());
    if (unit == null) {
      return new Expr.Faulty(
          Problem.error(
              "unknown-name",
              source.place(literal, AssessPackage.Literals.NUMBER_LITERAL__UNIT),
              "unknown unit '%s'; %s",
              literal.getUnit(),
              Wording.suggest(literal.getUnit(), Unit.byName().keySet())));
    }
    return new Expr.Constant(new Value.Quantity(Double.parseDouble(digits), unit), place);
  }

  private Expr name(String name, Type<?> wanted, Place place) {
    Value constant = CONSTANTS.get(name);
    if (constant != null) {
      return new Expr.Constant(constant, place);
    }
    if (wanted.words().contains(name)) {
      return new Expr.Constant(new Value.Word(name), place);
    }
    if (parameters.orElse(Set.of()).contains(name)) {
      return new Expr.Parameter(name, place);
    }
    return names.find(name, source).isPresent()
        ? new Expr.Reference(name, place)
        : new Expr.Faulty(
            Problem.error(
                "unknown-name", place, "%s", names.unknown(name, source, wanted.words())));
  }

  Optional<Key> key(Argument argument) {
    return Optional.ofNullable(argument.getKey())
        .map(key -> key.matches("[\"'].*") ? Source.unquote(key) : key.replace(" ", ""))
        .map(key -> new Key(key, source.place(argument, AssessPackage.Literals.ARGUMENT__KEY)));
  }

  private List<Expr.Argument> arguments(List<Argument> arguments, Type<?> wanted) {
    return arguments.stream()
        .map(argument -> new Expr.Argument(key(argument), lower(argument.getValue(), wanted)))
        .toList();
  }

  private static Expr list(List<Expr.Argument> items, Place place) {
    Map<String, Key> seen = new HashMap<>();
    for (Expr.Argument item : items) {
      if (item.key().isPresent() != items.get(0).key().isPresent()) {
        return new Expr.Faulty(
            Problem.error(
                "wrong-type",
                item.value().place(),
                "some items of this list have a key and some have none; give all a key, or none"));
      }
      if (item.key().isPresent()) {
        Key key = item.key().get();
        Key twin = seen.putIfAbsent(key.text(), key);
        if (twin != null) {
          return new Expr.Faulty(
              Problem.error(
                  "given-twice",
                  key.place(),
                  "%s",
                  Bodies.twice("'" + key.text() + "'", twin.place(), key.place())));
        }
      }
    }
    return new Expr.Items(items, place);
  }

  private Expr formula(Formula formula, Place place) {
    if (Set.copyOf(formula.getParameters()).size() < formula.getParameters().size()) {
      return new Expr.Faulty(
          Problem.error("given-twice", place, "this formula names a parameter twice; remove one"));
    }
    Set<String> inner = new HashSet<>(parameters.orElse(Set.of()));
    inner.addAll(formula.getParameters());
    return new Expr.Lambda(
        formula.getParameters().stream().map(name -> new Key(name, place)).toList(),
        new Expressions(source, names, Optional.of(inner)).lower(formula.getBody(), ANY),
        Source.text(formula),
        place);
  }
}
