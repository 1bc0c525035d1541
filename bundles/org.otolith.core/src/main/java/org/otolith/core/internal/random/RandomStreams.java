package org.otolith.core.internal.random;

import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;

/**
 * Gives one stream of random numbers for each seed and replicate, whatever else is drawn or in what
 * order.
 */
public final class RandomStreams {
  private RandomStreams() {}

  /**
   * Returns the stream for projections from a fit. It is independent of the stream that made the
   * same replicate of that fit.
   */
  public static RandomGenerator ahead(int seed, int replicate) {
    return new MersenneTwister(new int[] {seed, replicate, 1});
  }

  public static RandomGenerator of(int seed, int replicate) {
    return new MersenneTwister(new int[] {seed, replicate});
  }
}
