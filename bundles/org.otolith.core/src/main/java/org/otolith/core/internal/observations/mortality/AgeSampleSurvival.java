package org.otolith.core.internal.observations.mortality;

import java.util.List;
import java.util.stream.IntStream;
import org.otolith.core.internal.statistics.EstimateWithError;

/**
 * Survival from one sample's fully recruited ages, as described by Winters (1988).
 *
 * @param counts the counts at successive ages, from the first
 * @param counted whether they are fish that were aged. If not, their scale means nothing, and there
 *     are no standard errors.
 */
public record AgeSampleSurvival(List<Double> counts, boolean counted) {
  /** Returns the response of a catch curve. The small-sample term is as Winters prints it. */
  public static double logCount(double count, boolean smallSample) {
    return Math.log(count) - (smallSample ? 1 / (count + 1) : 0);
  }

  /** Returns Z from a survival above 0. */
  public static EstimateWithError z(EstimateWithError survival) {
    return new EstimateWithError(-Math.log(survival.value()), survival.se() / survival.value());
  }

  public double size() {
    return counts.stream().mapToDouble(count -> count).sum();
  }

  /** Returns this sample scaled as if this many fish had been aged. */
  public AgeSampleSurvival scaledTo(double fish) {
    double factor = fish / size();
    return new AgeSampleSurvival(counts.stream().map(count -> count * factor).toList(), true);
  }

  /** Returns Heincke's survival S = (n - n0) / n, with its binomial error. */
  public EstimateWithError heincke() {
    double survival = (size() - counts.get(0)) / size();
    return estimate(survival, survival * (1 - survival) / size());
  }

  /**
   * Returns Chapman and Robson's survival S = T / (n + T - 1). With a plus group it is the maximum
   * likelihood estimate, which treats those fish as still alive.
   */
  public EstimateWithError chapmanRobson(boolean plusGroup) {
    double total =
        IntStream.range(0, counts.size()).mapToDouble(age -> age * counts.get(age)).sum();
    double trials = size() + total - (plusGroup ? counts.get(counts.size() - 1) : counted ? 1 : 0);
    double survival = total / trials;
    // Without a plus group, S^2 less its unbiased estimate equals S (1 - S) / (trials - 1).
    return estimate(survival, survival * (1 - survival) / (plusGroup ? trials : trials - 1));
  }

  private EstimateWithError estimate(double survival, double variance) {
    return new EstimateWithError(
        survival, counted && Double.isFinite(variance) ? Math.sqrt(variance) : Double.NaN);
  }
}
