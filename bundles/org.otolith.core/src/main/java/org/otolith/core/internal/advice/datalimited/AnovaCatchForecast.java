package org.otolith.core.internal.advice.datalimited;

import java.util.DoubleSummaryStatistics;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.AssessmentException;

/**
 * The ANOVA short cut: the year effects of the log catch ratios lie on a line in the effort term.
 *
 * @param slopeSe empty unless the slope was estimated
 */
public record AnovaCatchForecast(
    YearAndAgeEffects effects,
    EffortSeries effort,
    double intercept,
    double slope,
    OptionalDouble slopeSe) {
  private static final int FEWEST_YEARS = 3;

  /** The terms are logarithms, so a smaller spread is rounding in any unit of effort. */
  private static final double NO_CONTRAST = 1e-9;

  /**
   * Fits the line, and estimates its slope unless that is given. If effort never varied, the slope
   * is 1, as in Gascon's eq. 7.
   */
  public static AnovaCatchForecast fit(
      YearAndAgeEffects effects, EffortSeries effort, OptionalDouble given) {
    DoubleSummaryStatistics terms =
        effects.years().stream().mapToDouble(effort::term).summaryStatistics();
    if (given.isPresent() || terms.getMax() - terms.getMin() < NO_CONTRAST) {
      double slope = given.orElse(1);
      return new AnovaCatchForecast(
          effects, effort, -slope * terms.getAverage(), slope, OptionalDouble.empty());
    }
    if (effects.years().size() < FEWEST_YEARS) {
      throw new AssessmentException(
          "too-few-years",
          "fewer than three pairs of years have catches, too few to regress on effort; add years,"
              + " or set effort_slope = 1");
    }
    SimpleRegression line = new SimpleRegression();
    effects.years().forEach(year -> line.addData(effort.term(year), effects.ofYear(year)));
    return new AnovaCatchForecast(
        effects,
        effort,
        line.getIntercept(),
        line.getSlope(),
        OptionalDouble.of(line.getSlopeStdErr()));
  }

  /** Returns the year effect that the line gives, from this year to the next. */
  public double predicted(int year) {
    return intercept + slope * effort.term(year);
  }

  /**
   * Returns the catch at age of the years ahead (Gascon's eq. 8).
   *
   * @param recruits gives each year's catch at the first age, at the effort of the last year
   */
  public AgeMatrix project(IntToDoubleFunction recruits) {
    double level = effects.mean() + effects.variance() / 2;
    return effects
        .ratios()
        .project(
            (year, age) -> Math.exp(level + predicted(year) + effects.ofAge(age)),
            effort,
            recruits);
  }
}
