package org.otolith.core.internal.advice.datalimited;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Fishing effort by year, to which F is taken as proportional. */
public record EffortSeries(Map<Integer, Double> byYear) {
  /** Keeps its own copy. */
  public EffortSeries {
    byYear = Map.copyOf(byYear);
  }

  /** Each year after the last of the catch has that year's effort, unless it has its own. */
  public static EffortSeries statusQuo(Map<Integer, Double> known, int lastYear) {
    Map<Integer, Double> all = new HashMap<>(known);
    double last = new EffortSeries(known).at(lastYear);
    IntStream.rangeClosed(1, CohortCatchRatios.YEARS_AHEAD)
        .forEach(ahead -> all.putIfAbsent(lastYear + ahead, last));
    return new EffortSeries(all);
  }

  public double at(int year) {
    return Objects.requireNonNull(byYear.get(year), "effort");
  }

  /**
   * What effort adds to a log catch ratio from this year to the next, near F = 1 (Gascon's eq. 7).
   */
  public double term(int year) {
    return 0.5 * Math.log(at(year + 1)) - 1.5 * Math.log(at(year));
  }
}
