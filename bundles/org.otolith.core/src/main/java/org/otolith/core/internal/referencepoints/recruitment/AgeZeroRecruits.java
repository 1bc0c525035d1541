package org.otolith.core.internal.referencepoints.recruitment;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.otolith.core.internal.optim.RootFinder;

/** Finds the recruits of age 0, who are counted in the SSB that spawns them if some are mature. */
public final class AgeZeroRecruits {
  private AgeZeroRecruits() {}

  /**
   * Returns the recruits R for which SSB = olderSsb + ssbPerRecruit R, and R is the recruitment at
   * that SSB.
   *
   * @param ssbPerRecruit what one recruit adds to the SSB of its own year
   */
  public static double spawned(
      double olderSsb, double ssbPerRecruit, DoubleUnaryOperator recruitsAt) {
    double ofOlderFish = recruitsAt.applyAsDouble(olderSsb);
    double high = olderSsb + ssbPerRecruit * ofOlderFish;
    if (!(high > olderSsb) || recruitsAt.applyAsDouble(high) == ofOlderFish) {
      return ofOlderFish;
    }
    UnivariateFunction excess =
        ssb -> olderSsb + ssbPerRecruit * recruitsAt.applyAsDouble(ssb) - ssb;
    // Every relation rises more slowly than SSB in the end, so the doubling stops.
    while (excess.value(high) > 0) {
      high *= 2;
    }
    return recruitsAt.applyAsDouble(RootFinder.between(excess, olderSsb, high));
  }
}
