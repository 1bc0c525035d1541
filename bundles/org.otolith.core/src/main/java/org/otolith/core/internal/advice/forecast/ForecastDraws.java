package org.otolith.core.internal.advice.forecast;

import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.random.RandomGenerator;

/**
 * Draws the recruitment probabilities of one replicate, which every option and every F then shares.
 */
public final class ForecastDraws {
  private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);
  private static final double EDGE = 1e-12;

  private ForecastDraws() {}

  /**
   * Draws a cumulative probability for each year. Their normal deviates follow a first-order
   * autoregression.
   */
  public static double[] draw(RandomGenerator random, int years, double autocorrelation) {
    double[] chances = new double[years];
    double deviate = 0;
    for (int i = 0; i < years; i++) {
      double kept = i == 0 ? 0 : autocorrelation;
      deviate = kept * deviate + Math.sqrt(1 - kept * kept) * random.nextGaussian();
      chances[i] = of(deviate);
    }
    return chances;
  }

  /**
   * Returns the cumulative probability of a standard normal deviate, kept strictly between 0 and 1.
   */
  public static double of(double deviate) {
    return Math.max(EDGE, Math.min(1 - EDGE, NORMAL.cumulativeProbability(deviate)));
  }
}
