package org.otolith.core.internal.assessment.surplusproduction;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The effort that a year's catch rate is taken to be in equilibrium with.
 *
 * @param lag the years by which the window ends before that year
 * @param declining whether the latest year weighs as much as the window is long, and the earliest 1
 */
public record EffortAveraging(int window, int lag, boolean declining) {
  /**
   * Returns the weighted mean effort for a year, or NaN unless every year of the window has an
   * effort.
   */
  public double of(IntToDoubleFunction effort, int year) {
    IntToDoubleFunction weight = back -> declining ? window - back : 1;
    return IntStream.range(0, window)
            .mapToDouble(
                back -> weight.applyAsDouble(back) * effort.applyAsDouble(year - lag - back))
            .sum()
        / IntStream.range(0, window).mapToDouble(weight).sum();
  }
}
