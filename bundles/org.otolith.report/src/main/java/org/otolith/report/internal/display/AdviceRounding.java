package org.otolith.report.internal.display;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** The rounding of ICES advice, for F and percentages: two figures, or three if the first is 1. */
public final class AdviceRounding {
  private AdviceRounding() {}

  /** Returns the rounded number as text, with its trailing zeros. */
  public static String of(double number) {
    if (number == 0) {
      return "0.00";
    }
    // Nine digits are kept first, so that a solver's 19.9999999999 counts as 20.
    BigDecimal exact = BigDecimal.valueOf(number).round(new MathContext(9));
    int figures = exact.unscaledValue().abs().toString().startsWith("1") ? 3 : 2;
    BigDecimal rounded = exact.round(new MathContext(figures, RoundingMode.HALF_UP));
    return rounded
        .setScale(rounded.scale() + figures - rounded.precision(), RoundingMode.UNNECESSARY)
        .toPlainString();
  }

  public static String change(double percent) {
    return (percent > 0 ? "+" : "") + of(percent) + "%";
  }
}
