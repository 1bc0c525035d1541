package org.otolith.methods.internal.shared.stock;

import java.util.Map;
import java.util.Optional;
import org.otolith.core.stock.AgeMatrix;

/**
 * What a stock's source tells of the landings and discards within a catch that is more than its
 * landings.
 *
 * @param totals whether the catch in tonnes is known to be more than landings
 * @param atAge whether the catch at age is known to be more than landings
 */
public record CatchBreakdown(boolean totals, boolean atAge, Part landings, Part discards) {
  /** The breakdown of a catch that is all landed, as far as the data say. */
  public static final CatchBreakdown NONE =
      new CatchBreakdown(false, false, Part.UNKNOWN, Part.UNKNOWN);

  /** The landings or the discards, over the years and ages of the stock. */
  public record Part(
      Optional<Map<Integer, Double>> tonnes,
      Optional<AgeMatrix> numbers,
      Optional<AgeMatrix> weights) {
    public static final Part UNKNOWN =
        new Part(Optional.empty(), Optional.empty(), Optional.empty());

    /** Returns the tonnes of a year, or NaN if they are not known. */
    public double tonnesIn(int year) {
      return tonnes.orElse(Map.of()).getOrDefault(year, Double.NaN);
    }
  }
}
