package org.otolith.core.internal.advice.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The probability that one year's catch breaks a limit. A larger catch never restores the limit, so
 * only the catch that just reaches it is kept for each replicate.
 */
public final class CatchRiskCurve {
  private final double[] catchesAtLimit;

  /**
   * Projects each scenario to the limit.
   *
   * @param before the targets of the years before
   * @param limit an F, or the SSB of the next year
   */
  public CatchRiskCurve(
      List<ProjectableStock> scenarios, List<FishingTarget> before, FishingTarget limit) {
    List<FishingTarget> targets = Stream.concat(before.stream(), Stream.of(limit)).toList();
    catchesAtLimit =
        scenarios.stream()
            .mapToDouble(
                scenario -> {
                  ProjectedYear outcome = scenario.project(targets).get(before.size());
                  return switch (outcome.verdict()) {
                    case CLOSED -> Double.NEGATIVE_INFINITY;
                    case CAPPED -> Double.POSITIVE_INFINITY;
                    default -> outcome.caught();
                  };
                })
            .sorted()
            .toArray();
  }

  public double at(double caught) {
    return (double) Arrays.stream(catchesAtLimit).filter(threshold -> threshold < caught).count()
        / catchesAtLimit.length;
  }

  /**
   * Returns the largest catch whose risk is at most this one. It is infinite if all catches meet
   * that risk, and negatively infinite if none does.
   */
  public double most(double risk) {
    return catchesAtLimit[
        Math.min(catchesAtLimit.length - 1, (int) (risk * catchesAtLimit.length + 1e-9))];
  }
}
