package org.otolith.core.internal.advice.datalimited;

import java.util.function.IntToDoubleFunction;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;

/**
 * A cohort's catch over its catch of the year before, by the earlier year and age. A plus group
 * follows from itself and the age below together.
 */
public record CohortCatchRatios(Stock stock) {
  static final int YEARS_AHEAD = 2;

  public Span years() {
    return new Span(stock.years().first(), stock.years().last() - 1);
  }

  public Span ages() {
    return new Span(stock.ages().first(), stock.ages().last() - 1);
  }

  /** The interim year, and that of the TAC. */
  public Span ahead() {
    return new Span(stock.years().last() + 1, stock.years().last() + YEARS_AHEAD);
  }

  /** Whether the ratio of this age is that of the plus group. */
  public boolean gathers(int age) {
    return stock.hasPlusGroup() && age == ages().last();
  }

  /** Not finite if the earlier catch is 0. */
  public double at(int year, int age) {
    return stock.catchNumbers().at(year + 1, age + 1) / earlier(year, age);
  }

  double earlier(int year, int age) {
    return feeding(older -> stock.catchNumbers().at(year, older), age);
  }

  private double feeding(IntToDoubleFunction catches, int age) {
    return catches.applyAsDouble(age) + (gathers(age) ? catches.applyAsDouble(age + 1) : 0);
  }

  /**
   * Carries the last catches through the years ahead.
   *
   * @param recruits each year's catch at the first age, were its effort that of the last year
   */
  AgeMatrix project(AgeMatrix.Cells ratio, EffortSeries effort, IntToDoubleFunction recruits) {
    int last = stock.years().last();
    Span all = stock.ages();
    double[][] catches = new double[YEARS_AHEAD + 1][all.size()];
    catches[0] = all.stream().mapToDouble(age -> stock.catchNumbers().at(last, age)).toArray();
    for (int ahead = 1; ahead <= YEARS_AHEAD; ahead++) {
      int year = last + ahead;
      double[] before = catches[ahead - 1];
      catches[ahead][0] = recruits.applyAsDouble(year) * effort.at(year) / effort.at(last);
      for (int age = all.first(); age < all.last(); age++) {
        catches[ahead][age + 1 - all.first()] =
            feeding(one -> before[one - all.first()], age) * ratio.at(year - 1, age);
      }
    }
    return AgeMatrix.of(ahead(), all, (year, age) -> catches[year - last][age - all.first()]);
  }
}
