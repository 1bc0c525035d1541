package org.otolith.core.internal.referencepoints.recruitment;

import java.util.List;
import org.otolith.core.internal.statistics.ReplicateSummary;

/**
 * Recruits, and the SSB that spawned them.
 *
 * @param year the year of the spawning
 * @param covariate the covariate less its mean over the year classes; 0 if there is none
 */
public record YearClass(int year, double ssb, double recruits, double covariate) {
  /** Returns the recruits that would replace these spawners, or NaN if a recruit leaves no SSB. */
  public double replacement(double spawnersPerRecruit) {
    return spawnersPerRecruit > 0 ? ssb / spawnersPerRecruit : Double.NaN;
  }

  public double perSpawner() {
    return recruits / ssb;
  }

  /** Returns a percentile of recruits per SSB, by R's default rule (type 7). */
  public static double perSpawner(List<YearClass> yearClasses, double share) {
    return ReplicateSummary.percentile(
        yearClasses.stream().mapToDouble(YearClass::perSpawner).toArray(), 100 * share);
  }
}
