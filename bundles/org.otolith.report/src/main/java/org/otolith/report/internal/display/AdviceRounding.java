package org.otolith.report.internal.display;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.OptionalInt;
import org.otolith.api.internal.declaration.AdviceDigits;
import org.otolith.api.result.Result;

/**
 * The rounding of ICES advice, for F and percentages: two figures, or three if the first is 1. A
 * number is rounded as the decimal that it is written as, with halves going up.
 *
 * @param digits the significant figures that a step asks for instead
 */
public record AdviceRounding(OptionalInt digits) {
  static final AdviceRounding ICES = new AdviceRounding(OptionalInt.empty());

  /** Returns the rounding of the advice in a step's result. */
  public static AdviceRounding in(Result result) {
    return new AdviceRounding(
        result.values().stream()
            .filter(value -> value.spec().equals(AdviceDigits.VALUE))
            .mapToInt(value -> (int) value.number())
            .findFirst());
  }

  /** Returns a number in the rounding of ICES. */
  public static String of(double number) {
    return ICES.rounded(number);
  }

  /** Returns a percentage in the rounding of ICES, with its sign. */
  public static String change(double percent) {
    return ICES.signed(percent);
  }

  /** Returns the rounded number as text, with its trailing zeros. */
  public String rounded(double number) {
    if (number == 0) {
      return "0.00";
    }
    // Nine digits are kept first, so that a solver's 19.9999999999 counts as 20.
    BigDecimal exact = BigDecimal.valueOf(number).round(new MathContext(9));
    int figures = digits.orElse(exact.unscaledValue().abs().toString().startsWith("1") ? 3 : 2);
    BigDecimal rounded = exact.round(new MathContext(figures, RoundingMode.HALF_UP));
    return rounded
        .setScale(rounded.scale() + figures - rounded.precision(), RoundingMode.UNNECESSARY)
        .toPlainString();
  }

  String signed(double percent) {
    return (percent > 0 ? "+" : "") + rounded(percent) + "%";
  }
}
