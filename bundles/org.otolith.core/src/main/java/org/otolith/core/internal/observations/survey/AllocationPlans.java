package org.otolith.core.internal.observations.survey;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The ways in which some number of sets could be shared among the strata of a survey. */
public final class AllocationPlans {
  /** A way to share the sets. The two-phase plan starts from the sets that were made. */
  public enum Plan {
    PROPORTIONAL,
    OPTIMAL,
    TWO_PHASE
  }

  private final double[] sizes;
  private final double[] variances;
  private final Map<Plan, int[]> plans = new EnumMap<>(Plan.class);

  /**
   * Makes every plan that is possible. If a stratum's variance is NaN, only the proportional plan
   * is.
   */
  public AllocationPlans(double[] sizes, double[] variances, int[] made, int total) {
    this.sizes = sizes.clone();
    this.variances = variances.clone();
    plans.put(Plan.PROPORTIONAL, SetAllocation.proportional(sizes, total));
    if (Arrays.stream(variances).noneMatch(Double::isNaN)) {
      plans.put(
          Plan.OPTIMAL, SetAllocation.optimal(sizes, variances, new int[sizes.length], total));
      int[] second = SetAllocation.optimal(sizes, variances, made, total);
      if (Arrays.stream(second).sum() == total) {
        plans.put(Plan.TWO_PHASE, second);
      }
    }
  }

  /**
   * Returns the mean of a stratum's variances between sets in the surveys that had two sets or more
   * there, or NaN if none had.
   */
  public static double meanVariance(List<double[]> catchesBySurvey) {
    return catchesBySurvey.stream()
        .filter(catches -> catches.length > 1)
        .mapToDouble(catches -> MeanAndVariance.of(catches).betweenSets())
        .average()
        .orElse(Double.NaN);
  }

  public List<Plan> possible() {
    return List.copyOf(plans.keySet());
  }

  /** Returns the sets that a plan gives to a stratum, or NaN if the plan is not possible. */
  public double sets(Plan plan, int stratum) {
    int[] sets = plans.get(plan);
    return sets == null ? Double.NaN : sets[stratum];
  }

  /** Returns the standard error that the mean would have under a possible plan. */
  public double se(Plan plan, boolean finite) {
    return SetAllocation.se(sizes, variances, Objects.requireNonNull(plans.get(plan)), finite);
  }
}
