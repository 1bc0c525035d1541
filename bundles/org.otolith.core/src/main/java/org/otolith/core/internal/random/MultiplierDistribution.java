package org.otolith.core.internal.random;

import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.RandomGenerator;

/** The distribution of a random multiplier whose mean is 1. */
public enum MultiplierDistribution {
  LOGNORMAL,
  GAMMA,
  UNIFORM;

  /** A uniform multiplier of a higher CV could be negative. */
  public static final double MOST_UNIFORM_CV = 1 / Math.sqrt(3);

  public double draw(double cv, RandomGenerator random) {
    double variance = Math.log1p(cv * cv);
    return switch (this) {
      case LOGNORMAL -> Math.exp(Math.sqrt(variance) * random.nextGaussian() - variance / 2);
      case GAMMA -> new GammaDistribution(random, 1 / (cv * cv), cv * cv).sample();
      case UNIFORM -> 1 + cv / MOST_UNIFORM_CV * (2 * random.nextDouble() - 1);
    };
  }
}
