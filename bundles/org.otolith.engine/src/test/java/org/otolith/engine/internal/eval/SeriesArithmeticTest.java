package org.otolith.engine.internal.eval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.api.internal.value.LocatedValue;
import org.otolith.api.internal.value.TableConversions;
import org.otolith.api.internal.value.Value;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.table.Unit;
import org.otolith.engine.internal.plan.Operator;

/** Tests how arithmetic converts and combines units. */
class SeriesArithmeticTest {
  private static final Place PLACE = Place.startOf(Path.of("spec.assess"));

  private static Value.Quantity join(
      double left, Unit leftUnit, Operator operator, double right, Unit rightUnit) {
    DoubleBinaryOperator function =
        switch (operator) {
          case ADD -> Double::sum;
          case MULTIPLY -> (x, y) -> x * y;
          case DIVIDE -> (x, y) -> x / y;
          default -> Math::pow;
        };
    Value joined =
        SeriesArithmetic.join(
            operator,
            new LocatedValue(new Value.Quantity(left, leftUnit), PLACE),
            new LocatedValue(new Value.Quantity(right, rightUnit), PLACE),
            function,
            PLACE);
    return TableConversions.number(new LocatedValue(joined, PLACE));
  }

  @ParameterizedTest
  @CsvSource({
    "2, KT, ADD, 500, T, 2.5, KT",
    "0, NONE, ADD, 3, T, 3, T",
    "2, MILLIONS, MULTIPLY, 500, G, 1000, T",
    "500, G, MULTIPLY, 2, MILLIONS, 1000, T",
    "20, PERCENT, MULTIPLY, 5, KT, 1, KT",
    "1, KT, DIVIDE, 2, MILLIONS, 0.5, KG",
    "1, KT, DIVIDE, 250, T, 4, RATIO",
    "4, RATIO, MULTIPLY, 0.5, NONE, 2, RATIO"
  })
  void operandsAreConvertedAndTheResultHasItsUnit(
      double left,
      Unit leftUnit,
      Operator operator,
      double right,
      Unit rightUnit,
      double expected,
      Unit unit) {
    Value.Quantity result = join(left, leftUnit, operator, right, rightUnit);
    assertThat(result.unit()).isEqualTo(unit);
    assertThat(result.number()).isCloseTo(expected, withinPercentage(1e-10));
  }

  @ParameterizedTest
  @CsvSource({
    "T, ADD, NONE",
    "T, ADD, FISH",
    "T, MULTIPLY, T",
    "FISH, DIVIDE, KG",
    "CM, POWER, NONE"
  })
  void aResultOutsideTheListOfUnitsIsRefused(Unit left, Operator operator, Unit right) {
    assertThatThrownBy(() -> join(2, left, operator, 3, right))
        .isInstanceOf(ProblemException.class)
        .hasMessageContaining("cannot join");
  }

  @Test
  void aDivisionByZeroIsRefused() {
    assertThatThrownBy(() -> join(1, Unit.T, Operator.DIVIDE, 0, Unit.NONE))
        .isInstanceOf(ProblemException.class)
        .hasMessageContaining("no finite value");
  }
}
