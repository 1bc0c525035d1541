package org.otolith.core.internal.statistics;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * How closely a curve follows its data.
 *
 * @param rss the weighted sum of squared residuals
 * @param r2 NaN if the data do not vary
 */
public record GoodnessOfFit(int points, int freedom, double rss, double r2) {
  public static GoodnessOfFit of(
      List<WeightedPoint> data, int parameters, DoubleUnaryOperator curve) {
    double mean =
        data.stream().mapToDouble(point -> point.weight() * point.y()).sum()
            / data.stream().mapToDouble(WeightedPoint::weight).sum();
    double rss = WeightedPoint.squares(data, curve);
    boolean varies = data.stream().anyMatch(point -> point.y() != data.get(0).y());
    return new GoodnessOfFit(
        data.size(),
        data.size() - parameters,
        rss,
        varies ? 1 - rss / WeightedPoint.squares(data, x -> mean) : Double.NaN);
  }

  /** Returns the residual variance, or NaN without a degree of freedom. */
  public double variance() {
    return freedom > 0 ? rss / freedom : Double.NaN;
  }
}
