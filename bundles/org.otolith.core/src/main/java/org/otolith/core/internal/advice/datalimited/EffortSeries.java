package org.otolith.core.internal.advice.datalimited;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Fishing effort by year, to which F is taken as proportional. */
public record EffortSeries(Map<Integer, Double> byYear) {
  /** Copies the map, so that the series is immutable. */
  public EffortSeries {
    byYear = Map.copyOf(byYear);
  }

  /**
   * Returns a series in which each forecast year without an effort of its own takes the effort of
   * the last year of catch.
   */
  public static EffortSeries statusQuo(Map<Integer, Double> known, int lastYear) {
    Map<Integer, Double> extended = new HashMap<>(known);
    double last = new EffortSeries(known).at(lastYear);
    IntStream.rangeClosed(1, CohortCatchRatios.YEARS_AHEAD)
        .forEach(ahead -> extended.putIfAbsent(lastYear + ahead, last));
    return new EffortSeries(extended);
  }

  public double at(int year) {
    return Objects.requireNonNull(byYear.get(year), "effort");
  }

  /**
   * Returns the term that effort adds to a log catch ratio from this year to the next, for F near 1
   * (Gascon's eq. 7).
   */
  public double term(int year) {
    return 0.5 * Math.log(at(year + 1)) - 1.5 * Math.log(at(year));
  }
}
