package org.otolith.api.internal.table;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as text, the same in every locale. */
public final class NumberText {
  /** This is far above any real quantity, yet small enough that sums and products stay finite. */
  public static final double LARGEST = 1e100;

  private NumberText() {}

  /** Writes a number with every digit that is needed to read the same number back. */
  public static String exact(double number) {
    double size = Math.abs(number);
    if (size < 1e15 && number == Math.rint(number)) {
      return Long.toString((long) number);
    }
    if (1e-3 <= size && size < 1e7) {
      return Double.toString(number);
    }
    return size < 1e-6 || !(size < 1e15)
        ? Double.toString(number).replace(".0E", "E").replace('E', 'e')
        : BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }

  /** Writes a number with at most so many significant digits. */
  public static String rounded(double number, int digits) {
    return Double.isFinite(number)
        ? exact(BigDecimal.valueOf(number).round(new MathContext(digits)).doubleValue())
        : exact(number);
  }

  /** Returns whether a number can be an age, a year or a count of something. */
  public static boolean isWhole(double number) {
    return number == Math.rint(number) && Math.abs(number) < 1e9;
  }

  /** Returns whether a label is a year and not an age. */
  public static boolean isYear(double number) {
    return isWhole(number) && number >= 1000 && number < 3000;
  }
}
