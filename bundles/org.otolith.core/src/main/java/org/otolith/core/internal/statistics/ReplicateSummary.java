package org.otolith.core.internal.statistics;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/**
 * A summary of a quantity over replicates: its 95% limits and median by R's default rule (type 7),
 * its mean and its standard deviation.
 */
public record ReplicateSummary(double low, double median, double high, double mean, double sd) {
  /** Summarises these values. Every statistic is NaN if there are no values, or any is NaN. */
  public static ReplicateSummary of(double[] values) {
    if (values.length == 0 || Arrays.stream(values).anyMatch(Double::isNaN)) {
      return new ReplicateSummary(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }
    Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
    percentile.setData(values);
    return new ReplicateSummary(
        percentile.evaluate(2.5),
        percentile.evaluate(50),
        percentile.evaluate(97.5),
        StatUtils.mean(values),
        Math.sqrt(StatUtils.variance(values)));
  }

  /** Returns a percentile by R's default rule (type 7). No value may be NaN. */
  public static double percentile(double[] values, double percent) {
    return new Percentile()
        .withEstimationType(Percentile.EstimationType.R_7)
        .evaluate(values, percent);
  }
}
