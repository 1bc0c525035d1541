package org.otolith.core.internal.advice.datalimited;

import java.util.function.IntToDoubleFunction;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;

/**
 * The ratios of each cohort's catch to its catch of the year before, indexed by the earlier year
 * and age. The catch of a plus group is divided by the earlier catch of that group and the age
 * below it together.
 */
public record CohortCatchRatios(Stock stock) {
  static final int YEARS_AHEAD = 2;

  public Span years() {
    return new Span(stock.years().first(), stock.years().last() - 1);
  }

  public Span ages() {
    return new Span(stock.ages().first(), stock.ages().last() - 1);
  }

  /** Returns the two years that are forecast: the interim year and the TAC year. */
  public Span ahead() {
    return new Span(stock.years().last() + 1, stock.years().last() + YEARS_AHEAD);
  }

  /** Returns whether the ratio of this age is that of the plus group. */
  public boolean gathers(int age) {
    return stock.hasPlusGroup() && age == ages().last();
  }

  /**
   * Returns the catch ratio from this cell to the next year, which is not finite if the earlier
   * catch is 0.
   */
  public double at(int year, int age) {
    return stock.catchNumbers().at(year + 1, age + 1) / earlier(year, age);
  }

  double earlier(int year, int age) {
    return catchFeedingNextAge(older -> stock.catchNumbers().at(year, older), age);
  }

  private double catchFeedingNextAge(IntToDoubleFunction catches, int age) {
    return catches.applyAsDouble(age) + (gathers(age) ? catches.applyAsDouble(age + 1) : 0);
  }

  /**
   * Projects the last year's catches through the years ahead.
   *
   * @param recruits gives each year's catch at the first age, at the effort of the last year
   */
  AgeMatrix project(AgeMatrix.Cells ratio, EffortSeries effort, IntToDoubleFunction recruits) {
    int last = stock.years().last();
    Span stockAges = stock.ages();
    double[][] catches = new double[YEARS_AHEAD + 1][stockAges.size()];
    catches[0] =
        stockAges.stream().mapToDouble(age -> stock.catchNumbers().at(last, age)).toArray();
    for (int ahead = 1; ahead <= YEARS_AHEAD; ahead++) {
      int year = last + ahead;
      double[] before = catches[ahead - 1];
      catches[ahead][0] = recruits.applyAsDouble(year) * effort.at(year) / effort.at(last);
      for (int age = stockAges.first(); age < stockAges.last(); age++) {
        catches[ahead][age + 1 - stockAges.first()] =
            catchFeedingNextAge(earlierAge -> before[earlierAge - stockAges.first()], age)
                * ratio.at(year - 1, age);
      }
    }
    return AgeMatrix.of(
        ahead(), stockAges, (year, age) -> catches[year - last][age - stockAges.first()]);
  }
}
