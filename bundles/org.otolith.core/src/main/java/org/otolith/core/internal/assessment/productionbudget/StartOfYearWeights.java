package org.otolith.core.internal.assessment.productionbudget;

import java.util.Comparator;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Stock;

/**
 * Weights on 1 January and 31 December from those at mid-year, by Rivard (1980) eqs. 33-35. A plus
 * group has its mid-year weight on 1 January.
 */
public final class StartOfYearWeights {
  private final Stock stock;
  private final AgeMatrix midYear;

  /** Takes weights above 0, or NaN where there are no fish. They may run past the stock's years. */
  public StartOfYearWeights(Stock stock, AgeMatrix midYear) {
    this.stock = stock;
    this.midYear = midYear;
  }

  /**
   * Returns the weight on 1 January by eq. 33, or NaN unless the cohort has a weight in this year
   * and the one before.
   */
  private double interpolated(int year, int age) {
    return Math.sqrt(midYearWeight(year - 1, age - 1) * midYearWeight(year, age));
  }

  private double midYearWeight(int year, int age) {
    return midYear.years().contains(year) && stock.trueAges().contains(age)
        ? midYear.at(year, age)
        : Double.NaN;
  }

  /** Returns the weight on 1 January by eq. 33, or by eq. 34 in a cohort's first year. */
  private double ofCohort(int year, int age) {
    double interior = interpolated(year, age);
    return Double.isNaN(interior)
        ? midYearWeight(year, age) * midYearWeight(year, age) / interpolated(year + 1, age + 1)
        : interior;
  }

  public double start(int year, int age) {
    double cohortWeight = ofCohort(year, age);
    if (!stock.trueAges().contains(age) || !Double.isNaN(cohortWeight)) {
      return stock.trueAges().contains(age) ? cohortWeight : midYear.at(year, age);
    }
    // For a cohort seen once, eqs. 34 and 35 define each other, so it grows as in the nearest year.
    return stock.years().stream()
        .boxed()
        .sorted(Comparator.comparingInt(nearYear -> Math.abs(nearYear - year)))
        .mapToDouble(
            nearYear ->
                ofCohort(nearYear, age) / midYearWeight(nearYear, age) * midYear.at(year, age))
        .filter(Double::isFinite)
        .findFirst()
        .orElse(Double.NaN);
  }

  /** Returns the weight on 31 December, by eq. 35 where the cohort has no later weight. */
  public double end(int year, int age) {
    int oldest = stock.ages().last();
    // Fish that end the year in the plus group must weigh what it starts the next with.
    if (stock.hasPlusGroup() && age >= oldest - 1) {
      double gathered =
          midYear.years().contains(year + 1)
              ? midYear.at(year + 1, oldest)
              : midYear.at(year, oldest);
      if (!Double.isNaN(gathered)) {
        return gathered;
      }
    }
    double next = interpolated(year + 1, age + 1);
    return Double.isNaN(next)
        ? midYear.at(year, age) * midYear.at(year, age) / start(year, age)
        : next;
  }
}
