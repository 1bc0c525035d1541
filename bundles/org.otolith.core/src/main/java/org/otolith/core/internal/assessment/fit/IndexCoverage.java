package org.otolith.core.internal.assessment.fit;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.otolith.core.stock.Span;

/**
 * Tells how much the indices of a fit say about its last year.
 *
 * @param lastIndexYear the latest year in which an index was fitted
 * @param cohorts the number of cohorts at the true ages of the last year
 * @param unseenCohorts how many of those cohorts no index has measured at any age
 */
public record IndexCoverage(int lastYear, int lastIndexYear, int cohorts, int unseenCohorts) {
  /** A survey that is a year or two late still leaves the fished ages well measured. */
  private static final int LONG_GAP = 3;

  /** Returns the coverage of a fit, unless it has fitted no index. */
  public static Optional<IndexCoverage> of(RepeatableAssessment fit) {
    Set<Integer> seen = new HashSet<>();
    TreeSet<Integer> years = new TreeSet<>();
    for (AbundanceIndex index : fit.data().indices()) {
      for (FittedObservation observation : fit.estimate().observations()) {
        if (observation.index().equals(Optional.of(index.name()))) {
          int year = observation.cell().year();
          years.add(year);
          index.covered(observation.cell().age()).forEach(age -> seen.add(year - age));
        }
      }
    }
    if (years.isEmpty()) {
      return Optional.empty();
    }
    int last = fit.data().stock().years().last();
    Span ages = fit.data().stock().trueAges();
    return Optional.of(
        new IndexCoverage(
            last, years.last(), ages.size(), ages.where(age -> !seen.contains(last - age)).size()));
  }

  public boolean endsEarly() {
    return lastIndexYear < lastYear;
  }

  /** Returns whether the survivors come from the model's assumptions more than from any index. */
  public boolean survivorsAreAssumed() {
    return unseenCohorts == cohorts
        || (lastYear - lastIndexYear >= LONG_GAP && 2 * unseenCohorts > cohorts);
  }
}
