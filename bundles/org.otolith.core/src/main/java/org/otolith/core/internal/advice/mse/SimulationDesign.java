package org.otolith.core.internal.advice.mse;

import org.otolith.core.stock.Span;

/**
 * The years and replicates of a simulation, and the levels that a run is judged by.
 *
 * @param burnIn how many years go before those that count
 * @param collapse the stock at or below which a run stops
 * @param limit the stock that the risk is of falling below; NaN for none
 * @param target the stock that counts as recovered; NaN for none
 */
public record SimulationDesign(
    Span years,
    int burnIn,
    int replicates,
    AnnualRandomDraws.Source randomDraws,
    double collapse,
    double limit,
    double target) {
  private static final int EARLY_YEARS = 100;

  /**
   * Returns whether a year is kept in the trace. A long run keeps its first hundred years and
   * evenly spaced later ones, so that memory stays bounded.
   */
  boolean traces(int year) {
    int step = Math.max(1, (years.size() - 1) / EARLY_YEARS);
    return year - years.first() < EARLY_YEARS || (years.last() - year) % step == 0;
  }

  boolean counts(int year) {
    return year - years.first() >= burnIn;
  }

  /**
   * Returns whether a stock is below a level by more than rounding error, so that a stock aimed at
   * the level does not count.
   */
  static boolean isBelow(double stock, double level) {
    return stock < level * (1 - 1e-9);
  }
}
