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

  /** One point for each x, in order: the weighted mean of its y, with the sum of its weights. */
  public static List<WeightedPoint> means(List<WeightedPoint> data) {
    SortedMap<Double, WeightedPoint> sums = new TreeMap<>();
    for (WeightedPoint one : data) {
      sums.merge(
          one.x,
          new WeightedPoint(one.x, one.y * one.weight, one.weight),
          (sum, more) -> new WeightedPoint(sum.x, sum.y + more.y, sum.weight + more.weight));
    }
    return sums.values().stream()
        .map(sum -> new WeightedPoint(sum.x, sum.y / sum.weight, sum.weight))
        .toList();
  }

  /** The weighted sum of squares about a curve. */
  static double squares(List<WeightedPoint> data, DoubleUnaryOperator curve) {
    return data.stream()
        .mapToDouble(one -> one.weight * Math.pow(one.y - curve.applyAsDouble(one.x), 2))
        .sum();
  }
}
