package org.otolith.core.internal.observations.mortality;

import java.util.List;
import java.util.stream.IntStream;
import org.otolith.core.internal.optim.RootFinder;
import org.otolith.core.internal.statistics.EstimateWithError;
import org.otolith.core.stock.AssessmentException;

/**
 * Steady rates from one release of tagged fish, by maximum likelihood. A fish is returned in period
 * i, from 0, with chance reporting (F / Z) S^i (1 - S).
 *
 * @param other Z less F, which is natural mortality and the loss of tags
 * @param expected the returns in each period
 */
public record TagReturnMortality(
    EstimateWithError z, EstimateWithError f, EstimateWithError other, List<Double> expected) {
  private static final double LEAST = 1e-6;
  private static final double MOST = 50;

  /**
   * Estimates Z from the times of return alone, and then F from the share returned.
   *
   * @param period the length of a period in years
   * @throws AssessmentException if the returns give no finite Z above 0
   */
  public static TagReturnMortality of(
      double released, List<Double> returns, double period, double reporting) {
    int periods = returns.size();
    double total = returns.stream().mapToDouble(count -> count).sum();
    double mean = IntStream.range(0, periods).mapToDouble(i -> i * returns.get(i)).sum() / total;
    if (!(mean > moment(MOST, periods, 1))) {
      throw new AssessmentException(
          "too-few-data",
          "no tag came back after the first period, so Z cannot be told; use shorter periods");
    }
    if (mean >= moment(LEAST, periods, 1)) {
      throw new AssessmentException(
          "no-estimate",
          "the returns do not fall with time, so they give no Z; check that effort was steady, or"
              + " add later periods");
    }
    double rate = RootFinder.between(trial -> moment(trial, periods, 1) - mean, LEAST, MOST);
    double rateVariance = 1 / (total * (moment(rate, periods, 2) - mean * mean));
    double dead = -Math.expm1(-rate * periods);
    double fishing = rate * total / (released * reporting * dead);
    double byRate = fishing * (1 / rate - periods * (1 - dead) / dead);
    double fromTotal = fishing * fishing * (1 / total - 1 / released);
    return new TagReturnMortality(
        new EstimateWithError(rate, Math.sqrt(rateVariance)).times(1 / period),
        new EstimateWithError(fishing, Math.sqrt(fromTotal + byRate * byRate * rateVariance))
            .times(1 / period),
        new EstimateWithError(
                rate - fishing, Math.sqrt(fromTotal + (1 - byRate) * (1 - byRate) * rateVariance))
            .times(1 / period),
        IntStream.range(0, periods)
            .mapToObj(i -> -total * Math.exp(-rate * i) * Math.expm1(-rate) / dead)
            .toList());
  }

  /** Returns the mean of a power of the period of return, among the fish that are returned. */
  private static double moment(double rate, int periods, int power) {
    return IntStream.range(0, periods)
            .mapToDouble(i -> Math.pow(i, power) * Math.exp(-rate * i))
            .sum()
        / IntStream.range(0, periods).mapToDouble(i -> Math.exp(-rate * i)).sum();
  }
}
