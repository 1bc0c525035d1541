package org.otolith.core.internal.statistics;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * The partial autocorrelation of a series.
 *
 * @param byLag the values from lag 1; empty if the series does not vary
 * @param bound the size that 95% of the values stay within if the years are independent
 */
public record PartialAutocorrelation(List<Double> byLag, double bound) {
  private static final int MOST_LAGS = 10;

  /** The series is of logarithms, so a smaller deviation is rounding. */
  private static final double NO_VARIATION = 1e-10;

  /**
   * Computes the lags up to half the length of the series, and at most ten. A NaN is a gap, which
   * adds nothing to any sum.
   */
  public static PartialAutocorrelation of(double[] series) {
    DoubleSummaryStatistics known =
        Arrays.stream(series).filter(Double::isFinite).summaryStatistics();
    double bound = TailProbabilities.NORMAL_95 / Math.sqrt((double) known.getCount());
    if (known.getMax() - known.getMin() < NO_VARIATION) {
      return new PartialAutocorrelation(List.of(), bound);
    }
    double[] centred =
        Arrays.stream(series)
            .map(value -> Double.isNaN(value) ? 0 : value - known.getAverage())
            .toArray();
    int lags = (int) Math.min(MOST_LAGS, known.getCount() / 2);
    double[] covariances =
        IntStream.rangeClosed(0, lags)
            .mapToDouble(
                lag ->
                    IntStream.range(lag, centred.length)
                        .mapToDouble(i -> centred[i] * centred[i - lag])
                        .sum())
            .toArray();
    return new PartialAutocorrelation(
        IntStream.rangeClosed(1, lags).mapToObj(lag -> lastCoefficient(covariances, lag)).toList(),
        bound);
  }

  /**
   * Returns the last coefficient of the autoregression of this order, from the Yule-Walker
   * equations.
   */
  private static double lastCoefficient(double[] covariances, int order) {
    RealMatrix left = MatrixUtils.createRealMatrix(order, order);
    RealVector right = new ArrayRealVector(order);
    for (int i = 0; i < order; i++) {
      right.setEntry(i, covariances[i + 1] / covariances[0]);
      for (int j = 0; j < order; j++) {
        left.setEntry(i, j, covariances[Math.abs(i - j)] / covariances[0]);
      }
    }
    return new LUDecomposition(left).getSolver().solve(right).getEntry(order - 1);
  }
}
