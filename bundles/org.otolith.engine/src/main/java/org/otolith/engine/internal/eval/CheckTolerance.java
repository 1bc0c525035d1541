package org.otolith.engine.internal.eval;

import org.otolith.api.internal.declaration.ValueType;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.internal.value.TableConversions;
import org.otolith.api.internal.value.Value;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Signature;
import org.otolith.api.table.Unit;

/** The amount by which a checked value may differ from the expected one. */
public record CheckTolerance(double size, Unit unit, boolean relative) {
  static final CheckTolerance EXACT = new CheckTolerance(0, Unit.NONE, true);

  private static final SettingType<Value.Quantity> SIZE =
      ValueType.of(
          "a number of 0 or more",
          TableConversions::isTable,
          (located, setting) -> {
            Value.Quantity size = TableConversions.number(located);
            if (size.number() < 0) {
              throw located.error(
                  "out-of-range", "a tolerance cannot be negative; remove the minus sign");
            }
            return size;
          });

  private static final Setting<Value.Quantity> DIFFERENCE =
      Setting.required("difference", SIZE, "The largest difference allowed.");

  /**
   * The type of a tolerance. A bare number or a percentage is relative, and one with a unit or in
   * absolute(...) is absolute.
   */
  public static final SettingType<CheckTolerance> TYPE =
      SIZE.map(
              size ->
                  size.unit().dimension() == Unit.Dimension.PLAIN
                      ? new CheckTolerance(
                          size.unit().convert(size.number(), Unit.NONE), Unit.NONE, true)
                      : absolute(size))
          .or(
              SettingTypes.call(
                      Signature.of("absolute", "A tolerance that is not relative.", DIFFERENCE))
                  .map(arguments -> absolute(arguments.get(DIFFERENCE))));

  private static CheckTolerance absolute(Value.Quantity size) {
    return new CheckTolerance(size.number(), size.unit(), false);
  }

  /** Returns the difference as this tolerance measures it, for two numbers in one unit. */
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
      return unit.after(NumberText.rounded(gap, 3));
    }
    return gap >= 1e-3
        ? NumberText.rounded(100 * gap, 3) + "%"
        : NumberText.rounded(gap, 2) + " relative";
  }
}
