package org.otolith.core.internal.statistics;

import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Erf;

/** The tails of the F, t and normal distributions. */
public final class TailProbabilities {
  /** The normal deviate that leaves 2.5% in each tail. */
  public static final double NORMAL_95 = 1.959963984540054;

  private TailProbabilities() {}

  /**
   * Returns the upper tail of the F distribution, or NaN for NaN. It is computed directly, since
   * subtracting from 1 would lose a small tail.
   */
  public static double ofF(double f, int above, int below) {
    return Double.isNaN(f)
        ? f
        : Beta.regularizedBeta(below / (below + above * f), below / 2.0, above / 2.0);
  }

  /** Returns the value of Student's t that leaves 2.5% in each tail. */
  public static double t95(int freedom) {
    return new TDistribution(null, freedom).inverseCumulativeProbability(0.975);
  }

  /** Returns the standard normal deviate that is not exceeded with this chance. */
  public static double normal(double chance) {
    return Math.sqrt(2) * Erf.erfInv(2 * chance - 1);
  }
}
