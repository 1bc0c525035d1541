package org.otolith.engine.internal.eval;

import java.util.Optional;
import org.otolith.data.internal.problem.Place;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.table.Column;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.plan.Operator;
import org.otolith.engine.internal.value.Located;
import org.otolith.engine.internal.value.Tables;
import org.otolith.engine.internal.value.Value;

/**
 * The units in which two operands are taken, and the unit of the result.
 *
 * <p>The list of units is closed, so a product or quotient outside it is an error.
 */
record UnitRule(Unit left, Unit right, Unit result) {
  /** What the rule needs of an operand. A bare 0 goes with any unit, as in max(0, x). */
  record Operand(Unit unit, boolean bareZero) {
    static Operand of(Value value, Unit unit) {
      return new Operand(
          unit,
          value instanceof Value.Quantity quantity && quantity.number() == 0 && unit == Unit.NONE);
    }
  }

  static UnitRule of(Operator operator, Operand left, Operand right, Place place) {
    boolean scales =
        operator == Operator.MULTIPLY || operator == Operator.DIVIDE || operator == Operator.POWER;
    return of(
        operator,
        !scales && left.bareZero ? right.unit : left.unit,
        !scales && right.bareZero ? left.unit : right.unit,
        place);
  }

  private static UnitRule of(Operator operator, Unit left, Unit right, Place place) {
    Unit a = left == Unit.PERCENT ? Unit.NONE : left;
    Unit b = right == Unit.PERCENT ? Unit.NONE : right;
    Optional<UnitRule> rule =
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

  /** Undeclared data that are no proportions, times a weight at age, are most likely thousands. */
  static void doubtProduct(Located factor, Located weight, Problems problems) {
    Column values = Tables.of(factor).onlyValues(factor.place());
    Unit unit = Tables.of(weight).onlyValues(weight.place()).unit();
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

  private static Optional<UnitRule> alike(Unit a, Unit b) {
    if (a.dimension() != b.dimension()) {
      return Optional.empty();
    }
    return Optional.of(
        isPlain(a)
            ? new UnitRule(Unit.NONE, Unit.NONE, a == b ? a : Unit.NONE)
            : new UnitRule(a, a, a));
  }

  private static Optional<UnitRule> product(Unit a, Unit b) {
    if (isPlain(a) || isPlain(b)) {
      return Optional.of(
          isPlain(a) && isPlain(b) ? plain(a, b) : new UnitRule(a, b, isPlain(a) ? b : a));
    }
    if (a.dimension() == Unit.Dimension.COUNT && b.dimension() == Unit.Dimension.MASS) {
      return Optional.of(new UnitRule(Unit.THOUSANDS, Unit.KG, Unit.T));
    }
    if (a.dimension() == Unit.Dimension.MASS && b.dimension() == Unit.Dimension.COUNT) {
      return Optional.of(new UnitRule(Unit.KG, Unit.THOUSANDS, Unit.T));
    }
    return Optional.empty();
  }

  private static Optional<UnitRule> quotient(Unit a, Unit b) {
    if (isPlain(b)) {
      return Optional.of(isPlain(a) ? plain(a, b) : new UnitRule(a, b, a));
    }
    if (a.dimension() == b.dimension()) {
      return Optional.of(new UnitRule(a, a, Unit.RATIO));
    }
    if (a.dimension() == Unit.Dimension.MASS && b.dimension() == Unit.Dimension.COUNT) {
      return Optional.of(new UnitRule(Unit.T, Unit.THOUSANDS, Unit.KG));
    }
    return Optional.empty();
  }

  /** A ratio stays one when scaled, so that half of catch / weight cannot pass for thousands. */
  private static UnitRule plain(Unit a, Unit b) {
    return new UnitRule(
        Unit.NONE, Unit.NONE, a == Unit.RATIO || b == Unit.RATIO ? Unit.RATIO : Unit.NONE);
  }

  private static boolean isPlain(Unit unit) {
    return unit.dimension() == Unit.Dimension.PLAIN;
  }
}
