package org.otolith.core.internal.biology;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * How closely a curve follows its data.
 *
 * @param rss the weighted sum of squared residuals
 * @param r2 NaN if the data do not vary
 */
public record Scatter(int points, int freedom, double rss, double r2) {
  static Scatter of(List<Datum> data, int parameters, DoubleUnaryOperator curve) {
    double mean =
        data.stream().mapToDouble(one -> one.weight() * one.y()).sum()
            / data.stream().mapToDouble(Datum::weight).sum();
    double rss = Datum.squares(data, curve);
    boolean varies = data.stream().anyMatch(one -> one.y() != data.get(0).y());
    return new Scatter(
        data.size(),
        data.size() - parameters,
        rss,
        varies ? 1 - rss / Datum.squares(data, any -> mean) : Double.NaN);
  }

  /** The residual variance; NaN without a degree of freedom. */
  public double variance() {
    return freedom > 0 ? rss / freedom : Double.NaN;
  }
}
