package org.otolith.engine.internal.eval;

import org.otolith.data.internal.table.Numbers;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Signature;
import org.otolith.engine.internal.method.Type;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.value.Tables;
import org.otolith.engine.internal.value.Value;

/** How far a checked value may be from the one expected. */
public record Tolerance(double size, Unit unit, boolean relative) {
  static final Tolerance EXACT = new Tolerance(0, Unit.NONE, true);

  private static final Type<Value.Quantity> SIZE =
      Type.of(
          "a number of 0 or more",
          Tables::isTable,
          (located, setting) -> {
            Value.Quantity size = Tables.number(located);
            if (size.number() < 0) {
              throw located.error(
                  "out-of-range", "a tolerance cannot be negative; remove the minus sign");
            }
            return size;
          });

  private static final Setting<Value.Quantity> DIFFERENCE =
      Setting.required("difference", SIZE, "The largest difference allowed.");

  /** A bare number or a percentage is relative; one with a unit, or in absolute(...), is not. */
  public static final Type<Tolerance> TYPE =
      SIZE.map(
              size ->
                  size.unit().dimension() == Unit.Dimension.PLAIN
                      ? new Tolerance(
                          size.unit().convert(size.number(), Unit.NONE), Unit.NONE, true)
                      : absolute(size))
          .or(
              Types.call(Signature.of("absolute", "A tolerance that is not relative.", DIFFERENCE))
                  .map(arguments -> absolute(arguments.get(DIFFERENCE))));

  private static Tolerance absolute(Value.Quantity size) {
    return new Tolerance(size.number(), size.unit(), false);
  }

  /** The difference as this tolerance measures it, for two numbers in one unit. */
  double gap(double actual, double expected, Unit of) {
    double difference = Math.abs(actual - expected);
    if (relative) {
      return difference == 0 ? 0 : difference / Math.abs(expected);
    }
    return unit == Unit.NONE ? difference : of.convert(difference, unit);
  }

  String show(double gap) {
    if (Double.isInfinite(gap)) {
      return "more than any share of 0";
    }
    if (!relative) {
      return unit.after(Numbers.rounded(gap, 3));
    }
    return gap >= 1e-3
        ? Numbers.rounded(100 * gap, 3) + "%"
        : Numbers.rounded(gap, 2) + " relative";
  }
}
