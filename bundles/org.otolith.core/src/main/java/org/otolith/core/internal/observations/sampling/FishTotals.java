package org.otolith.core.internal.observations.sampling;

import java.util.Collection;
import java.util.function.Function;

/**
 * The totals of a group of fish, which can be added to those of other groups.
 *
 * @param weight the sum of their weights
 * @param length the sum of their lengths
 */
public record FishTotals(double number, double weight, double length) {
  public static final FishTotals NONE = new FishTotals(0, 0, 0);

  /** Returns the totals of this many fish of one length, each weighing a L^b. */
  public static FishTotals atLength(double number, double length, double a, double b) {
    return new FishTotals(number, number * a * Math.pow(length, b), number * length);
  }

  /** Returns the sum of the totals that some objects have. */
  public static <T> FishTotals sum(Collection<T> objects, Function<T, FishTotals> totals) {
    return objects.stream().map(totals).reduce(NONE, FishTotals::plus);
  }

  public FishTotals plus(FishTotals other) {
    return new FishTotals(number + other.number, weight + other.weight, length + other.length);
  }

  public FishTotals times(double factor) {
    return new FishTotals(number * factor, weight * factor, length * factor);
  }

  /** Raises these fish to the landings, given the whole sample that they belong to. */
  public FishTotals raised(FishTotals sample, double landed) {
    return times(landed / sample.weight);
  }

  /** Returns the mean weight, or NaN if there are no fish. */
  public double meanWeight() {
    return weight / number;
  }

  /**
   * Returns Fulton's condition factor of the mean fish, where weights are in kg and lengths in cm.
   */
  public double condition() {
    return 1e5 * meanWeight() / Math.pow(meanLength(), 3);
  }

  public double meanLength() {
    return length / number;
  }
}
