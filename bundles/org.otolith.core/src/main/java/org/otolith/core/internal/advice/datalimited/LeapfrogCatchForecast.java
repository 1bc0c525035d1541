package org.otolith.core.internal.advice.datalimited;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.YearAge;

/**
 * The leapfrog short cut, which assumes that each age's latest catch ratio holds again, adjusted
 * for the change in effort.
 */
public record LeapfrogCatchForecast(CohortCatchRatios ratios, EffortSeries effort) {
  /**
   * Returns the first cell whose catch of 0 the forecast would have to divide by, if there is one.
   */
  public Optional<YearAge> obstacle() {
    int year = ratios.years().last();
    return ratios.ages().stream()
        .filter(age -> ratios.earlier(year, age) == 0)
        .mapToObj(age -> new YearAge(year, age))
        .findFirst();
  }

  /**
   * Returns the catch at age of the years ahead. Each year multiplies the ratio by sqrt(f(t+1)
   * f(t-1)^3 / f(t)^4), which is Gascon's eq. 6 where f(t+1) = f(t-1).
   *
   * @param recruits gives each year's catch at the first age, at the effort of the last year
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
