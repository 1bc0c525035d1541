package org.otolith.core.internal.referencepoints.recruitment;

import java.util.List;
import org.otolith.core.internal.statistics.ReplicateSummary;

/**
 * Recruits, and the SSB that spawned them.
 *
 * @param year that of the spawning
 * @param covariate less its mean over the year classes; 0 if there is none
 */
public record YearClass(int year, double ssb, double recruits, double covariate) {
  public double perSpawner() {
    return recruits / ssb;
  }

  /** A percentile of recruits per SSB, by R's usual rule. */
  public static double perSpawner(List<YearClass> all, double share) {
    return ReplicateSummary.percentile(
        all.stream().mapToDouble(YearClass::perSpawner).toArray(), 100 * share);
  }
}
