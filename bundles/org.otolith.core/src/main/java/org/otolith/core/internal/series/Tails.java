package org.otolith.core.internal.series;

import org.apache.commons.math3.special.Beta;

/** The probability of a test statistic as large, were there no effect. */
public final class Tails {
  private Tails() {}

  /** From the tail itself, since 1 less the distribution would lose a small one. NaN gives NaN. */
  public static double ofF(double f, int above, int below) {
    return Double.isNaN(f)
        ? f
        : Beta.regularizedBeta(below / (below + above * f), below / 2.0, above / 2.0);
  }
}
