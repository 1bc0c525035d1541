package org.otolith.engine.internal.eval;

import java.util.Optional;
import org.otolith.api.internal.value.LocatedValue;
import org.otolith.api.internal.value.TableConversions;
import org.otolith.api.internal.value.Value;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.engine.internal.plan.Operator;

/**
 * The units in which two operands are taken, and the unit of the result.
 *
 * <p>The list of units is closed, so a product or quotient outside it is an error.
 */
record UnitArithmetic(Unit left, Unit right, Unit result) {
  /**
   * The unit of an operand, and whether it is a bare 0, which goes with any unit, as in max(0, x).
   */
  record Operand(Unit unit, boolean bareZero) {
    static Operand of(Value value, Unit unit) {
      return new Operand(
          unit,
          value instanceof Value.Quantity quantity && quantity.number() == 0 && unit == Unit.NONE);
    }
  }

  static UnitArithmetic of(Operator operator, Operand left, Operand right, Place place) {
    boolean scales =
        operator == Operator.MULTIPLY || operator == Operator.DIVIDE || operator == Operator.POWER;
    return of(
        operator,
        !scales && left.bareZero ? right.unit : left.unit,
        !scales && right.bareZero ? left.unit : right.unit,
        place);
  }

  private static UnitArithmetic of(Operator operator, Unit left, Unit right, Place place) {
    Unit a = left == Unit.PERCENT ? Unit.NONE : left;
    Unit b = right == Unit.PERCENT ? Unit.NONE : right;
    Optional<UnitArithmetic> rule =
        switch (operator) {
          case MULTIPLY -> product(a, b);
          case DIVIDE -> quotient(a, b);
          case POWER -> isPlain(a) && isPlain(b) ? Optional.of(plain(a, a)) : Optional.empty();
          default -> alike(a, b);
        };
    String remedy =
        switch (operator) {
          case MULTIPLY, DIVIDE, POWER ->
              "make a plain number first by dividing by a unit, as in x / 1 t";
          default ->
              "give both a unit of one kind; data get theirs from unit = ... where they are read";
        };
    return rule.orElseThrow(
        () ->
            new ProblemException(
                "wrong-unit",
                place,
                "'%s' cannot join %s and %s; %s",
                operator.symbol(),
                left.describe(),
                right.describe(),
                remedy));
  }

  /**
   * Warns if data without a unit, and with values above 1, are multiplied by a weight, since they
   * are most likely thousands of fish.
   */
  static void warnOfProduct(LocatedValue factor, LocatedValue weight, Problems problems) {
    Column values = TableConversions.of(factor).onlyValues(factor.place());
    Unit unit = TableConversions.of(weight).onlyValues(weight.place()).unit();
    if (factor.value() instanceof Value.Data
        && values.unit() == Unit.NONE
        && (unit == Unit.KG || unit == Unit.G)
        && values.cells().stream().anyMatch(cell -> cell.place() != null && cell.number() > 1)) {
      problems.warn(
          "no-unit",
          factor.place(),
          "these data have no unit, so they count as plain numbers and the product is in %s; if"
              + " they are numbers of fish, declare that where they are read, as in unit ="
              + " thousands",
          unit.symbol());
    }
  }

  private static Optional<UnitArithmetic> alike(Unit a, Unit b) {
    if (a.dimension() != b.dimension()) {
      return Optional.empty();
    }
    return Optional.of(
        isPlain(a)
            ? new UnitArithmetic(Unit.NONE, Unit.NONE, a == b ? a : Unit.NONE)
            : new UnitArithmetic(a, a, a));
  }

  private static Optional<UnitArithmetic> product(Unit a, Unit b) {
    if (isPlain(a) || isPlain(b)) {
      return Optional.of(
          isPlain(a) && isPlain(b) ? plain(a, b) : new UnitArithmetic(a, b, isPlain(a) ? b : a));
    }
    if (a.dimension() == Unit.Dimension.COUNT && b.dimension() == Unit.Dimension.MASS) {
      return Optional.of(new UnitArithmetic(Unit.THOUSANDS, Unit.KG, Unit.T));
    }
    if (a.dimension() == Unit.Dimension.MASS && b.dimension() == Unit.Dimension.COUNT) {
      return Optional.of(new UnitArithmetic(Unit.KG, Unit.THOUSANDS, Unit.T));
    }
    return Optional.empty();
  }

  private static Optional<UnitArithmetic> quotient(Unit a, Unit b) {
    if (isPlain(b)) {
      return Optional.of(isPlain(a) ? plain(a, b) : new UnitArithmetic(a, b, a));
    }
    if (a.dimension() == b.dimension()) {
      return Optional.of(new UnitArithmetic(a, a, Unit.RATIO));
    }
    if (a.dimension() == Unit.Dimension.MASS && b.dimension() == Unit.Dimension.COUNT) {
      return Optional.of(new UnitArithmetic(Unit.T, Unit.THOUSANDS, Unit.KG));
    }
    return Optional.empty();
  }

  /**
   * Returns the rule for two plain operands. A scaled ratio stays a ratio, so that half of catch /
   * weight cannot pass for thousands.
   */
  private static UnitArithmetic plain(Unit a, Unit b) {
    return new UnitArithmetic(
        Unit.NONE, Unit.NONE, a == Unit.RATIO || b == Unit.RATIO ? Unit.RATIO : Unit.NONE);
  }

  private static boolean isPlain(Unit unit) {
    return unit.dimension() == Unit.Dimension.PLAIN;
  }
}
