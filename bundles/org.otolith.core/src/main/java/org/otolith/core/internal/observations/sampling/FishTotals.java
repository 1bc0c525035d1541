package org.otolith.core.internal.observations.sampling;

/**
 * Some fish, as sums that can be added to.
 *
 * @param weight of all together
 * @param length of all laid end to end
 */
public record FishTotals(double number, double weight, double length) {
  public static final FishTotals NONE = new FishTotals(0, 0, 0);

  /** So many of one length, each weighing a L^b. */
  public static FishTotals atLength(double number, double length, double a, double b) {
    return new FishTotals(number, number * a * Math.pow(length, b), number * length);
  }

  public FishTotals plus(FishTotals other) {
    return new FishTotals(number + other.number, weight + other.weight, length + other.length);
  }

  public FishTotals times(double factor) {
    return new FishTotals(number * factor, weight * factor, length * factor);
  }

  /** These fish as their part of what was landed, given the whole sample that they are in. */
  public FishTotals raised(FishTotals sample, double landed) {
    return times(landed / sample.weight);
  }

  /** NaN if there are no fish. */
  public double meanWeight() {
    return weight / number;
  }

  public double meanLength() {
    return length / number;
  }
}
