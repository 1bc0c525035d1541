package org.otolith.core.internal.statistics;

import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The statistics that are reported for a linear regression. Where the fit is exact, the errors are
 * 0 and the tests are NaN.
 *
 * @param withoutTerms the fit of the same data without any term
 */
public record RegressionSummary(LinearRegression model, LinearRegression withoutTerms) {
  /**
   * One coefficient, with its test and its correlation with the response when the other terms are
   * held.
   */
  public record Coefficient(double estimate, double se, double t, double p, double partial) {}

  /** Returns a coefficient by its position, which counts any intercept. */
  public Coefficient coefficient(int position) {
    double t = model.isExact() ? Double.NaN : model.estimate(position) / model.se(position);
    double se = model.isExact() ? 0 : model.se(position);
    double partial = t / Math.sqrt(t * t + model.freedom());
    return new Coefficient(
        model.estimate(position), se, t, TailProbabilities.ofF(t * t, 1, model.freedom()), partial);
  }

  public double rSquared() {
    return 1 - model.squares() / withoutTerms.squares();
  }

  public double adjustedRSquared() {
    return 1 - model.variance() / withoutTerms.variance();
  }

  /** Returns the residual standard deviation. */
  public double sigma() {
    return model.isExact() ? 0 : Math.sqrt(model.variance());
  }

  /**
   * Returns Durbin and Watson's statistic for residuals that are in order, each times the root of
   * its weight.
   */
  public static double durbinWatson(double[] residuals) {
    return IntStream.range(1, residuals.length)
            .mapToDouble(i -> Math.pow(residuals[i] - residuals[i - 1], 2))
            .sum()
        / StatUtils.sumSq(residuals);
  }
}
