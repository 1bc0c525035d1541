package org.otolith.core.internal.statistics;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/** One point of a fit, and its weight. */
public record WeightedPoint(double x, double y, double weight) {
  public WeightedPoint(double x, double y) {
    this(x, y, 1);
  }

  /**
   * Returns one point for each x, in order, with the weighted mean of its y and the sum of its
   * weights.
   */
  public static List<WeightedPoint> means(List<WeightedPoint> data) {
    SortedMap<Double, WeightedPoint> sums = new TreeMap<>();
    for (WeightedPoint point : data) {
      sums.merge(
          point.x,
          new WeightedPoint(point.x, point.y * point.weight, point.weight),
          (sum, more) -> new WeightedPoint(sum.x, sum.y + more.y, sum.weight + more.weight));
    }
    return sums.values().stream()
        .map(sum -> new WeightedPoint(sum.x, sum.y / sum.weight, sum.weight))
        .toList();
  }

  /** Returns the weighted sum of squares about a curve. */
  static double squares(List<WeightedPoint> data, DoubleUnaryOperator curve) {
    return data.stream()
        .mapToDouble(point -> point.weight * Math.pow(point.y - curve.applyAsDouble(point.x), 2))
        .sum();
  }
}
