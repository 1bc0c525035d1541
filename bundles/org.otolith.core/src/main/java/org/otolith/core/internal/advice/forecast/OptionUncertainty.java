package org.otolith.core.internal.advice.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.otolith.core.internal.statistics.ReplicateSummary;

/** How one option varies over the replicates. */
public record OptionUncertainty(List<Year> years) {
  /** The spread of a quantity, and its middle half. */
  public record Band(ReplicateSummary spread, double lowerQuartile, double upperQuartile) {
    static Band of(double[] values) {
      ReplicateSummary spread = ReplicateSummary.of(values);
      boolean known = !Double.isNaN(spread.median());
      return new Band(
          spread,
          known ? ReplicateSummary.percentile(values, 25) : Double.NaN,
          known ? ReplicateSummary.percentile(values, 75) : Double.NaN);
    }
  }

  /**
   * One year.
   *
   * @param missed the share of replicates in which its target is out of reach
   */
  public record Year(
      Band ssb,
      Band caught,
      ReplicateSummary f,
      ReplicateSummary recruits,
      double risk,
      double missed) {}

  /** Only totals are kept of each replicate, and only until the option is summed up. */
  public static OptionUncertainty of(
      List<ProjectableStock> scenarios, List<FishingTarget> targets, double limit, Runnable poll) {
    ProjectedYear[][] outcomes = new ProjectedYear[targets.size() + 1][scenarios.size()];
    for (int k = 0; k < scenarios.size(); k++) {
      poll.run();
      List<ProjectedYear> projection = scenarios.get(k).project(targets);
      for (int year = 0; year < outcomes.length; year++) {
        outcomes[year][k] = projection.get(year);
      }
    }
    // An SSB that was aimed at the limit is not below it.
    double floor = limit * (1 - 1e-9);
    return new OptionUncertainty(
        Arrays.stream(outcomes)
            .map(
                all ->
                    new Year(
                        Band.of(values(all, ProjectedYear::ssb)),
                        Band.of(values(all, ProjectedYear::caught)),
                        ReplicateSummary.of(values(all, ProjectedYear::f)),
                        ReplicateSummary.of(values(all, ProjectedYear::recruits)),
                        share(all, outcome -> outcome.ssb() < floor),
                        share(all, outcome -> outcome.verdict().isUnreachable())))
            .toList());
  }

  private static double[] values(ProjectedYear[] all, ToDoubleFunction<ProjectedYear> value) {
    return Arrays.stream(all).mapToDouble(value).toArray();
  }

  private static double share(ProjectedYear[] all, Predicate<ProjectedYear> test) {
    return (double) Arrays.stream(all).filter(test).count() / all.length;
  }
}
