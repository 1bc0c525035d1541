package org.otolith.core.internal.observations.survey;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The mean of some sets, and the variance of that mean in an infinite population.
 *
 * @param variance NaN for one set
 */
public record MeanAndVariance(int sets, double mean, double variance) {
  /** Returns the arithmetic mean and its variance. */
  public static MeanAndVariance of(double[] catches) {
    int n = catches.length;
    double mean = StatUtils.mean(catches);
    return new MeanAndVariance(
        n, mean, n < 2 ? Double.NaN : Math.max(0, StatUtils.variance(catches, mean)) / n);
  }

  /** Returns Pennington's (1983) estimate, for catches that are either 0 or lognormal. */
  public static MeanAndVariance delta(double[] catches) {
    int n = catches.length;
    double[] logs = Arrays.stream(catches).filter(y -> y > 0).map(Math::log).toArray();
    int m = logs.length;
    if (m < 2) {
      double mean = StatUtils.sum(catches) / n;
      return new MeanAndVariance(n, mean, n < 2 ? Double.NaN : mean * mean);
    }
    double share = (double) m / n;
    double median = Math.exp(StatUtils.mean(logs));
    double spread = StatUtils.variance(logs);
    double g = finney(m, spread / 2);
    double rest = (m - 1.0) / (n - 1) * finney(m, spread * (m - 2) / (m - 1));
    return new MeanAndVariance(
        n, share * median * g, Math.max(0, share * median * median * (share * g * g - rest)));
  }

  /** Sums Finney's series G, computing each term from the one before. */
  private static double finney(int m, double t) {
    double term = (m - 1.0) * t / m;
    double sum = 1 + term;
    for (int j = 2; term > 1e-17 * sum; j++) {
      term *= (m - 1.0) * (m - 1) * t / (m * (m + 2.0 * j - 3) * j);
      sum += term;
    }
    return sum;
  }

  /** Returns the variance between the sets themselves, with divisor n - 1. */
  public double betweenSets() {
    return variance * sets;
  }
}
