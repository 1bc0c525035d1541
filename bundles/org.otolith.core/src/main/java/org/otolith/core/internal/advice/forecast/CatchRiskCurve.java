package org.otolith.core.internal.advice.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The chance that one year's catch breaks a limit. A larger catch never mends it, so each replicate
 * needs only the catch at which it does.
 */
public final class CatchRiskCurve {
  private final double[] breaking;

  /**
   * Projects each scenario to the limit.
   *
   * @param before the targets of the years before
   * @param limit an F, or the SSB of the next year
   */
  public CatchRiskCurve(
      List<ProjectableStock> scenarios, List<FishingTarget> before, FishingTarget limit) {
    List<FishingTarget> targets = Stream.concat(before.stream(), Stream.of(limit)).toList();
    breaking =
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
    return (double) Arrays.stream(breaking).filter(one -> one < caught).count() / breaking.length;
  }

  /**
   * The largest catch whose risk is at most this one. It is infinite if every catch is, or none.
   */
  public double most(double risk) {
    return breaking[Math.min(breaking.length - 1, (int) (risk * breaking.length + 1e-9))];
  }
}
