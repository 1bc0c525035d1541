package org.otolith.core.internal.optim;

import java.util.OptionalDouble;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** Finds roots of a function of F, or of any other quantity that starts at 0. */
public final class RootFinder {
  /** Two roots closer than this factor could be missed. */
  private static final double STEP = 1.02;

  private static final double RANGE = 1e-6;
  private static final int MAX_EVALUATIONS = 2000;

  private RootFinder() {}

  /** Returns the root between two points at which the function has opposite signs. */
  public static double between(UnivariateFunction function, double low, double high) {
    return new BrentSolver(1e-14, Double.MIN_NORMAL, 0).solve(MAX_EVALUATIONS, function, low, high);
  }

  /**
   * Returns the first root of a function that is above 0 at 0. It is empty if the function starts
   * at or below 0, or stays above 0 up to the limit.
   */
  public static OptionalDouble firstFall(UnivariateFunction function, double limit) {
    if (!(function.value(0) > 0)) {
      return OptionalDouble.empty();
    }
    double low = 0;
    for (double high = RANGE * limit; low < limit; high = Math.min(limit, high * STEP)) {
      if (function.value(high) <= 0) {
        return OptionalDouble.of(between(function, low, high));
      }
      low = high;
    }
    return OptionalDouble.empty();
  }
}
