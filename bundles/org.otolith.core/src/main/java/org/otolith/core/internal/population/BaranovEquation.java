package org.otolith.core.internal.population;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.otolith.core.stock.CatchEquation;

/** The catch equation C = u(F) N, with N' = N exp(-Z), solved in each direction. */
public final class BaranovEquation {
  private static final double RELATIVE_ACCURACY = 1e-15;
  private static final int MAX_EVALUATIONS = 2000;

  private BaranovEquation() {}

  /** Returns the mean over a year of exp(-Z t), which is (1 - exp(-Z)) / Z. */
  public static double meanSurvival(double z) {
    return z == 0 ? 1 : -expm1(-z) / z;
  }

  /**
   * Returns the logarithm of {@link #meanSurvival}. It uses a series where that is exact to the
   * last digit, as it is for most surveys.
   */
  public static double logMeanSurvival(double z) {
    double s = z * z;
    return s < 0.04
        ? -z / 2
            + s
                * (1.0 / 24
                    - s
                        * (1.0 / 2880
                            - s
                                * (1.0 / 181_440
                                    - s * (1.0 / 9_676_800 - s * (1.0 / 479_001_600)))))
        : Math.log(meanSurvival(z));
  }

  /**
   * Returns ln(1 + x), corrected for the rounding of the sum, because Math.log1p is a slow native
   * call.
   */
  public static double log1p(double x) {
    double sum = 1 + x;
    return sum == 1 || sum == Double.POSITIVE_INFINITY ? x : Math.log(sum) * (x / (sum - 1));
  }

  /**
   * Returns exp(x) - 1. Math.expm1 is a slow native call, so it is used only near 0, where it gains
   * digits.
   */
  public static double expm1(double x) {
    return Math.abs(x) < 0.1 ? Math.expm1(x) : Math.exp(x) - 1;
  }

  /** Returns u(F), the share of the numbers on 1 January that is caught in the year. */
  public static double exploitation(double f, double m) {
    return f * meanSurvival(f + m);
  }

  /** Returns the F that catches this share, which must be below 1. */
  public static double fForExploitation(double share, double m) {
    if (share == 0) {
      return 0;
    }
    double high = share;
    while (exploitation(high, m) < share) {
      high *= 2;
    }
    return root(f -> exploitation(f, m) / share - 1, high);
  }

  /** Returns the F that takes this catch and leaves these survivors, which must be above 0. */
  public static double fFromSurvivors(
      CatchEquation equation, double caught, double survivors, double m) {
    if (caught == 0) {
      return 0;
    }
    double ratio = caught / survivors;
    if (equation == CatchEquation.POPE) {
      // This is ln(N/N') - M with N = C exp(M/2) + N' exp(M), written to avoid cancellation at
      // small F.
      return Math.log1p(ratio * Math.exp(-m / 2));
    }
    // C/N' = u(F) exp(Z) rises with F and is at least exp(F) - 1, which brackets the root.
    return root(f -> f * meanSurvival(-(f + m)) / ratio - 1, 1.001 * Math.log1p(ratio));
  }

  /** Returns the F that takes this catch from these numbers, or NaN if they cannot supply it. */
  public static double fFromNumbers(
      CatchEquation equation, double caught, double numbers, double m) {
    double share = caught / numbers * (equation == CatchEquation.POPE ? Math.exp(m / 2) : 1);
    if (!(share < 1)) {
      return Double.NaN;
    }
    return equation == CatchEquation.POPE ? -Math.log1p(-share) : fForExploitation(share, m);
  }

  /**
   * Returns the root between 0 and {@code high}, or NaN where the equation overflows, which the
   * caller reports at its cell.
   */
  private static double root(UnivariateFunction function, double high) {
    if (!(function.value(0) <= 0 && function.value(high) >= 0)) {
      return Double.NaN;
    }
    return new BrentSolver(RELATIVE_ACCURACY, Double.MIN_NORMAL, 0)
        .solve(MAX_EVALUATIONS, function, 0, high);
  }
}
