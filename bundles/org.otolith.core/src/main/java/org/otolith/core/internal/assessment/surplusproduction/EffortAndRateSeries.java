package org.otolith.core.internal.assessment.surplusproduction;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.otolith.core.stock.Span;

/**
 * The effort and the catch rate to which an equilibrium model is fitted. Each is NaN in a year that
 * lacks it.
 */
public record EffortAndRateSeries(
    Span years, IntToDoubleFunction efforts, IntToDoubleFunction rates) {
  /**
   * Makes the series, leaving out each value that is infinite and each rate that is not above 0.
   */
  public static EffortAndRateSeries of(
      Span years, IntToDoubleFunction efforts, IntToDoubleFunction rates) {
    return new EffortAndRateSeries(
        years,
        year -> finite(efforts.applyAsDouble(year)),
        year -> rates.applyAsDouble(year) > 0 ? finite(rates.applyAsDouble(year)) : Double.NaN);
  }

  private static double finite(double number) {
    return Double.isFinite(number) ? number : Double.NaN;
  }

  /**
   * Returns the efficiency after some years of a yearly gain p, which is (1 + p)^t if the gain is
   * compound and 1 + p t if not.
   */
  public static double efficiency(double gain, boolean compound, int years) {
    return compound ? Math.pow(1 + gain, years) : 1 + gain * years;
  }

  public double effort(int year) {
    return efforts.applyAsDouble(year);
  }

  public double rate(int year) {
    return rates.applyAsDouble(year);
  }

  public double caught(int year) {
    return effort(year) * rate(year);
  }

  /**
   * Returns the series with each effort multiplied, and each rate divided, by the efficiency of its
   * year.
   */
  public EffortAndRateSeries corrected(IntToDoubleFunction efficiency) {
    return new EffortAndRateSeries(
        years,
        year -> effort(year) * efficiency.applyAsDouble(year),
        year -> rate(year) / efficiency.applyAsDouble(year));
  }

  /**
   * Returns the rate and the mean effort of each year that has a rate and a whole window of effort.
   */
  public List<EquilibriumProductionLine.Year> against(EffortAveraging averaging) {
    return years.stream()
        .mapToObj(
            year ->
                new EquilibriumProductionLine.Year(year, averaging.of(efforts, year), rate(year)))
        .filter(year -> !Double.isNaN(year.effort() + year.rate()))
        .toList();
  }

  /** Returns the years that have both an effort and a rate. */
  public IntStream knownYears() {
    return years.stream().filter(year -> !Double.isNaN(effort(year) + rate(year)));
  }

  /** Returns the share by which the last effort must be cut to reach the effort at MSY. */
  public double cutToMsy(EquilibriumProductionLine line) {
    return finite(1 - line.effortMsy() / effort(knownYears().max().orElseThrow()));
  }
}
