package org.otolith.core.internal.referencepoints.recruitment;

import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Recruits, in thousands, from the SSB of their parents, in tonnes. */
public interface RecruitmentModel {
  double expected(double ssb);

  /** The recruitment that is not exceeded with this chance, which lies between 0 and 1. */
  double quantile(double ssb, double chance);

  /** The standard deviation of its distribution, over what is expected. */
  default double cv(double ssb) {
    int points = 2000;
    double[] all =
        IntStream.range(0, points).mapToDouble(i -> quantile(ssb, (i + 0.5) / points)).toArray();
    return expected(ssb) > 0 && all[0] < all[points - 1]
        ? Math.sqrt(StatUtils.populationVariance(all)) / expected(ssb)
        : 0;
  }

  /** The chance of fewer recruits than these. */
  default double chanceBelow(double ssb, double recruits) {
    double low = 0;
    double high = 1;
    // Halving suits a distribution in steps too.
    for (int i = 0; i < 40; i++) {
      double middle = (low + high) / 2;
      if (quantile(ssb, middle) < recruits) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high == 1 ? 1 : low;
  }
}
