package org.otolith.core.internal.advice.datalimited;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.YearAge;

/**
 * The leapfrog short cut: each age's latest catch ratio holds again, but for the change in effort.
 */
public record LeapfrogCatchForecast(CohortCatchRatios ratios, EffortSeries effort) {
  /** The first catch of 0 that it would have to divide by. */
  public Optional<YearAge> obstacle() {
    int year = ratios.years().last();
    return ratios.ages().stream()
        .filter(age -> ratios.earlier(year, age) == 0)
        .mapToObj(age -> new YearAge(year, age))
        .findFirst();
  }

  /**
   * The catch at age of the years ahead. Each year multiplies the ratio by sqrt(f(t+1) f(t-1)^3 /
   * f(t)^4), which is Gascon's eq. 6 where f(t+1) = f(t-1).
   *
   * @param recruits each year's catch at the first age, were its effort that of the last year
   */
  public AgeMatrix project(IntToDoubleFunction recruits) {
    obstacle()
        .ifPresent(
            cell -> {
              throw new AssessmentException(
                  "catch-needed",
                  cell,
                  "the leapfrog cannot divide by this catch of 0; narrow the stock's ages");
            });
    int latest = ratios.years().last();
    return ratios.project(
        (year, age) -> ratios.at(latest, age) * Math.exp(effort.term(year) - effort.term(latest)),
        effort,
        recruits);
  }
}
