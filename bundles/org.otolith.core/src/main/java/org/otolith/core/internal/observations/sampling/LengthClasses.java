package org.otolith.core.internal.observations.sampling;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Classes of equal width, each named by its lower bound.
 *
 * @param width 0 to leave each value as it is
 */
public record LengthClasses(double width, double origin) {
  public double of(double length) {
    if (width == 0) {
      return length + 0.0;
    }
    // In binary 0.3 / 0.1 is just under 3, and 3 * 0.1 just over 0.3.
    double bound = origin + width * Math.floor((length - origin) / width + 1e-9);
    return Math.rint(bound * 1e9) / 1e9 + 0.0;
  }

  /** Removes the rounding of binary fractions from a length, so that lengths can be matched. */
  public static double tidy(double length) {
    return Math.rint(length * 1e8) / 1e8;
  }

  /** Returns the least step between some lengths, or NaN unless two of them differ. */
  public static double leastStep(double[] lengths) {
    double[] sorted = Arrays.stream(lengths).sorted().distinct().toArray();
    return IntStream.range(1, sorted.length)
        .mapToDouble(i -> tidy(sorted[i] - sorted[i - 1]))
        .min()
        .orElse(Double.NaN);
  }
}
