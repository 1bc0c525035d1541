package org.otolith.core.internal.referencepoints.recruitment;

import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Gives recruits, in thousands, from the SSB of their parents, in tonnes. */
public interface RecruitmentModel {
  double expected(double ssb);

  /** Returns the recruitment that is not exceeded with this chance, which lies between 0 and 1. */
  double quantile(double ssb, double chance);

  /** Returns the standard deviation of recruitment divided by its expected value. */
  default double cv(double ssb) {
    int points = 2000;
    double[] quantiles =
        IntStream.range(0, points).mapToDouble(i -> quantile(ssb, (i + 0.5) / points)).toArray();
    return expected(ssb) > 0 && quantiles[0] < quantiles[points - 1]
        ? Math.sqrt(StatUtils.populationVariance(quantiles)) / expected(ssb)
        : 0;
  }

  /** Returns the chance of fewer recruits than these. */
  default double chanceBelow(double ssb, double recruits) {
    double low = 0;
    double high = 1;
    // Bisection is used because it also works for a distribution in steps.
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
