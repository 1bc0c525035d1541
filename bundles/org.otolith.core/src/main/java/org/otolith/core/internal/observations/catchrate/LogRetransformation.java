package org.otolith.core.internal.observations.catchrate;

/** The ways to turn a fitted log catch rate into the mean catch rate. */
public enum LogRetransformation {
  /** Uses Bradu and Mundlak's estimator, which has no bias. */
  EXACT,
  /** Uses Gavaris's eqs. 11 and 12, which hold for many degrees of freedom. */
  APPROXIMATE,
  /** Takes the exponential without a correction, which gives the median. */
  MEDIAN;

  private static final int MOST_TERMS = 100_000;

  /**
   * Returns the index and its variance.
   *
   * @param ofFit the variance of the fitted logarithm
   * @param residual the variance of a record about the fitted logarithm
   */
  CatchRate apply(double log, double ofFit, double residual, int freedom) {
    double median = Math.exp(log);
    if (this == EXACT) {
      double factor = g((residual - ofFit) / 2, freedom);
      return new CatchRate(
          median * factor, median * median * (factor * factor - g(residual - 2 * ofFit, freedom)));
    }
    double c = (freedom + 1.0) / freedom;
    double index = this == MEDIAN ? median : median * Math.exp(c * (residual - ofFit) / 2);
    return new CatchRate(index, index * index * (this == MEDIAN ? ofFit : -Math.expm1(-c * ofFit)));
  }

  /** Returns the hypergeometric function 0F1(freedom / 2; freedom w / 2). */
  private static double g(double w, int freedom) {
    double half = freedom / 2.0;
    double sum = 1;
    double term = 1;
    for (int j = 1; j < MOST_TERMS && Math.abs(term) > 1e-17 * Math.abs(sum); j++) {
      term *= half * w / (j * (half + j - 1));
      sum += term;
    }
    return sum;
  }
}
