package org.otolith.core.internal.sampling;

/**
 * Some fish, as sums that can be added to.
 *
 * @param weight of all together
 * @param length of all laid end to end
 */
public record Fish(double number, double weight, double length) {
  public static final Fish NONE = new Fish(0, 0, 0);

  /** So many of one length, each weighing a L^b. */
  public static Fish atLength(double number, double length, double a, double b) {
    return new Fish(number, number * a * Math.pow(length, b), number * length);
  }

  public Fish plus(Fish other) {
    return new Fish(number + other.number, weight + other.weight, length + other.length);
  }

  public Fish times(double factor) {
    return new Fish(number * factor, weight * factor, length * factor);
  }

  /** These fish as their part of what was landed, given the whole sample that they are in. */
  public Fish raised(Fish sample, double landed) {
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
