package org.otolith.core.internal.statistics;

import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import org.otolith.core.stock.Span;

/** The correlation between successive values of a yearly series that may have gaps. */
public final class SerialCorrelation {
  /** A smaller sum of squares is only rounding, as in the residuals of an exact fit. */
  private static final double ROUNDING = 1e-12;

  private SerialCorrelation() {}

  /**
   * Returns the autocorrelation at a lag of one year, or empty if the series does not vary. The
   * series must be NaN in each year that it lacks, and before the first.
   */
  public static OptionalDouble of(Span years, IntToDoubleFunction series) {
    double mean =
        years.stream().mapToDouble(series).filter(Double::isFinite).average().orElse(Double.NaN);
    IntToDoubleFunction deviation = year -> series.applyAsDouble(year) - mean;
    double squares = products(years, deviation, 0);
    return squares > ROUNDING
        ? OptionalDouble.of(products(years, deviation, 1) / squares)
        : OptionalDouble.empty();
  }

  private static double products(Span years, IntToDoubleFunction deviation, int lag) {
    return years.stream()
        .mapToDouble(year -> deviation.applyAsDouble(year) * deviation.applyAsDouble(year - lag))
        .filter(Double::isFinite)
        .sum();
  }
}
