package org.otolith.api.setting;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.otolith.api.internal.declaration.ValueType;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.value.LocatedValue;
import org.otolith.api.internal.value.TableConversions;
import org.otolith.api.internal.value.Value;
import org.otolith.api.internal.value.ValueUnavailableException;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.table.Unit;

/**
 * A formula that the user wrote, such as {@code (ssb) -> 0.3}, is ready here for a method to
 * evaluate.
 */
@FunctionalInterface
public interface Formula {
  /** A parameter is one quantity that a method offers to a formula. */
  record Parameter(String name, Unit unit) {}

  /**
   * Evaluates the formula for every parameter that the method offers, in the order and units
   * declared.
   */
  double at(double... arguments);

  /**
   * Returns the type of a formula of any of these parameters, in any order, whose result is in a
   * unit.
   */
  static SettingType<Formula> type(List<Parameter> offered, Unit unit) {
    List<String> names = offered.stream().map(Parameter::name).toList();
    return ValueType.of(
        "a formula such as (" + String.join(", ", names) + ") -> ...",
        value -> value instanceof Value.Lambda,
        (located, setting) -> {
          Value.Lambda lambda = (Value.Lambda) located.value();
          List<Integer> used =
              lambda.parameters().stream().map(key -> position(key, names)).toList();
          unitOf(lambda, used.stream().map(offered::get).toList(), located.place())
              .ifPresent(given -> given.require(unit, located.place(), "'" + setting + "'"));
          if (!lambda.known()) {
            throw new ValueUnavailableException();
          }
          Formula evaluated =
              arguments -> {
                Value value =
                    lambda
                        .body()
                        .apply(
                            used.stream()
                                .<Value>map(
                                    i -> new Value.Quantity(arguments[i], offered.get(i).unit()))
                                .toList());
                Value.Quantity result =
                    TableConversions.number(new LocatedValue(value, located.place()));
                result.unit().require(unit, located.place(), "'" + setting + "'");
                return result.unit().convert(result.number(), unit);
              };
          return lambda
              .shortcut()
              .apply(used.stream().map(i -> offered.get(i).unit()).toList(), unit)
              .map(fast -> hastened(evaluated, fast, used))
              .orElse(evaluated);
        });
  }

  /** Returns a formula's unit, unless telling it needs the parameters' values, as a range does. */
  private static Optional<Unit> unitOf(Value.Lambda lambda, List<Parameter> used, Place place) {
    try {
      Value shape =
          lambda
              .body()
              .apply(
                  used.stream()
                      .<Value>map(parameter -> Value.Pending.number(parameter.unit()))
                      .toList());
      return Optional.of(
          TableConversions.of(new LocatedValue(shape, place)).onlyValues(place).unit());
    } catch (ValueUnavailableException e) {
      return Optional.empty();
    }
  }

  private static int position(ListKey parameter, List<String> names) {
    if (!names.contains(parameter.text())) {
      throw new ProblemException(
          "unknown-name",
          parameter.place(),
          "unknown parameter '%s'; %s",
          parameter.text(),
          Wording.suggest(parameter.text(), names));
    }
    return names.indexOf(parameter.text());
  }

  private static Formula hastened(
      Formula evaluated, ToDoubleFunction<double[]> fast, List<Integer> used) {
    int[] places = used.stream().mapToInt(i -> i).toArray();
    return arguments -> {
      double[] own = new double[places.length];
      for (int i = 0; i < own.length; i++) {
        own[i] = arguments[places[i]];
      }
      double result = fast.applyAsDouble(own);
      return Double.isNaN(result) ? evaluated.at(arguments) : result;
    };
  }
}
