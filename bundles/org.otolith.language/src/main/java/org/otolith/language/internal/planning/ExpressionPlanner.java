package org.otolith.language.internal.planning;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.otolith.api.internal.declaration.ValueType;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.value.Value;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.setting.ListKey;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.table.Unit;
import org.otolith.core.stock.Span;
import org.otolith.engine.internal.plan.Operator;
import org.otolith.engine.internal.plan.PlannedExpression;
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
 * Turns the parsed expressions of one file into planned ones.
 *
 * @param parameters the parameters of the formulas around the expression, if it is within any
 */
record ExpressionPlanner(
    ParsedSpecFile source, DefinedNames names, Optional<Set<String>> parameters) {
  static final Map<String, Value> CONSTANTS =
      Map.of("true", new Value.Flag(true), "false", new Value.Flag(false), "none", Value.NONE);

  /** The type of a place that declares no words or calls. */
  static final SettingType<?> ANY = SettingTypes.TABLE;

  ExpressionPlanner(ParsedSpecFile source, DefinedNames names) {
    this(source, names, Optional.empty());
  }

  /** Plans an expression in a place that wants this type, whose words and calls are known there. */
  PlannedExpression lower(Expression expression, SettingType<?> wanted) {
    Place place = source.place(expression);
    if (expression instanceof NumberLiteral number) {
      return number(number, place);
    } else if (expression instanceof TextLiteral text) {
      return new PlannedExpression.Constant(
          new Value.Text(ParsedSpecFile.unquote(text.getText())), place);
    } else if (expression instanceof Reference reference) {
      return name(reference.getName(), wanted, place);
    } else if (expression instanceof Access access) {
      return access(access, place);
    } else if (expression instanceof Filter filter) {
      return new PlannedExpression.Filter(
          lower(filter.getTarget(), ANY), arguments(filter.getArguments(), ANY), place);
    } else if (expression instanceof ListLiteral list) {
      return list(arguments(list.getItems(), wanted), place);
    } else if (expression instanceof Range range) {
      return new PlannedExpression.Range(
          lower(range.getFirst(), ANY), lower(range.getLast(), ANY), place);
    } else if (expression instanceof Negation negation) {
      return new PlannedExpression.Apply(
          Operator.NEGATE, List.of(lower(negation.getOperand(), ANY)), place);
    } else if (expression instanceof Operation operation) {
      return operation(operation, wanted, place);
    } else if (expression instanceof Call call) {
      return new CallPlanner(this).lower(call, wanted);
    }
    return formula((Formula) expression, place);
  }

  private PlannedExpression access(Access access, Place place) {
    Optional<String> imported = importName(access.getTarget());
    if (imported.isPresent()) {
      return name(imported.get() + "." + access.getName(), ANY, place);
    }
    return new PlannedExpression.Access(
        lower(access.getTarget(), ANY),
        new ListKey(access.getName(), source.place(access, AssessPackage.Literals.ACCESS__NAME)),
        place);
  }

  /** Returns the name of the import that an expression stands for, such as old or old.base. */
  private Optional<String> importName(Expression expression) {
    Optional<String> name = Optional.empty();
    if (expression instanceof Reference reference) {
      name =
          Optional.of(reference.getName())
              .filter(word -> !parameters.orElse(Set.of()).contains(word));
    } else if (expression instanceof Access access) {
      name = importName(access.getTarget()).map(outer -> outer + "." + access.getName());
    }
    return name.filter(written -> names.isImport(written, source));
  }

  private PlannedExpression operation(Operation operation, SettingType<?> wanted, Place place) {
    // Taken as a subtraction, 2-6 would be refused only later, with a puzzling message.
    if (ValueType.of(wanted).accepts().test(new Value.Range(new Span(0, 0)))
        && ParsedSpecFile.text(operation).matches("\\d+-\\d+")) {
      return new PlannedExpression.Faulty(
          Problem.error(
              "syntax-error",
              place,
              "a range is written with two dots; write %s",
              ParsedSpecFile.text(operation).replace("-", "..")));
    }
    return new PlannedExpression.Apply(
        Operator.of(operation.getOperator()).orElseThrow(),
        List.of(lower(operation.getLeft(), ANY), lower(operation.getRight(), ANY)),
        place);
  }

  private PlannedExpression number(NumberLiteral literal, Place place) {
    String digits = literal.getDigits();
    if (!digits.matches("[\\d.eE+-]+")) {
      return new PlannedExpression.Faulty(
          Problem.error("syntax-error", place, "a number has no spaces in it; remove them"));
    }
    if (Double.isInfinite(Double.parseDouble(digits))) {
      return new PlannedExpression.Faulty(
          Problem.error("out-of-range", place, "this number is too large; correct it"));
    }
    Unit unit = literal.getUnit() == null ? Unit.NONE : Unit.byName().get(literal.getUnit());
    if (unit == null) {
      return new PlannedExpression.Faulty(
          Problem.error(
              "unknown-name",
              source.place(literal, AssessPackage.Literals.NUMBER_LITERAL__UNIT),
              "unknown unit '%s'; %s",
              literal.getUnit(),
              Wording.suggest(literal.getUnit(), Unit.byName().keySet())));
    }
    return new PlannedExpression.Constant(
        new Value.Quantity(Double.parseDouble(digits), unit), place);
  }

  private PlannedExpression name(String name, SettingType<?> wanted, Place place) {
    Value constant = CONSTANTS.get(name);
    if (constant != null) {
      return new PlannedExpression.Constant(constant, place);
    }
    if (ValueType.of(wanted).words().contains(name)) {
      return new PlannedExpression.Constant(new Value.Word(name), place);
    }
    if (parameters.orElse(Set.of()).contains(name)) {
      return new PlannedExpression.Parameter(name, place);
    }
    return names.find(name, source).isPresent()
        ? new PlannedExpression.Reference(source.prefix() + name, place)
        : new PlannedExpression.Faulty(
            Problem.error(
                "unknown-name",
                place,
                "%s",
                names.unknown(name, source, ValueType.of(wanted).words())));
  }

  Optional<ListKey> key(Argument argument) {
    return Optional.ofNullable(argument.getKey())
        .map(key -> key.matches("[\"'].*") ? ParsedSpecFile.unquote(key) : key.replace(" ", ""))
        .map(key -> new ListKey(key, source.place(argument, AssessPackage.Literals.ARGUMENT__KEY)));
  }

  private List<PlannedExpression.Argument> arguments(
      List<Argument> arguments, SettingType<?> wanted) {
    return arguments.stream()
        .map(
            argument ->
                new PlannedExpression.Argument(key(argument), lower(argument.getValue(), wanted)))
        .toList();
  }

  private static PlannedExpression list(List<PlannedExpression.Argument> items, Place place) {
    Map<String, ListKey> seen = new HashMap<>();
    for (PlannedExpression.Argument item : items) {
      if (item.key().isPresent() != items.get(0).key().isPresent()) {
        return new PlannedExpression.Faulty(
            Problem.error(
                "wrong-type",
                item.value().place(),
                "some items of this list have a key and some have none; give all a key, or none"));
      }
      if (item.key().isPresent()) {
        ListKey key = item.key().get();
        ListKey twin = seen.putIfAbsent(key.text(), key);
        if (twin != null) {
          return new PlannedExpression.Faulty(
              Problem.error(
                  "given-twice",
                  key.place(),
                  "%s",
                  SettingsPlanner.twice("'" + key.text() + "'", twin.place(), key.place())));
        }
      }
    }
    return new PlannedExpression.Items(items, place);
  }

  private PlannedExpression formula(Formula formula, Place place) {
    if (Set.copyOf(formula.getParameters()).size() < formula.getParameters().size()) {
      return new PlannedExpression.Faulty(
          Problem.error("given-twice", place, "this formula names a parameter twice; remove one"));
    }
    Set<String> inner = new HashSet<>(parameters.orElse(Set.of()));
    inner.addAll(formula.getParameters());
    return new PlannedExpression.Lambda(
        formula.getParameters().stream().map(name -> new ListKey(name, place)).toList(),
        new ExpressionPlanner(source, names, Optional.of(inner)).lower(formula.getBody(), ANY),
        ParsedSpecFile.text(formula),
        place);
  }
}
