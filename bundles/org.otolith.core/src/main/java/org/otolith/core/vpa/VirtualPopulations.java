package org.otolith.core.vpa;

import java.util.Arrays;
import org.otolith.core.internal.population.AgeMatrices;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;

/** Lower bounds on a stock that need no mortality rates: the fish that were later caught. */
public final class VirtualPopulations {
  private VirtualPopulations() {}

  /**
   * Returns Fry's (1949) virtual population: each catch plus all later catches of its cohort. A
   * plus group counts as the last age.
   */
  public static AgeMatrix fry(Stock stock) {
    AgeMatrix catches = stock.require(StockQuantity.CATCH_NUMBERS);
    int yearStep = stock.isSingleCohort() ? 0 : 1;
    return AgeMatrix.of(
        stock.years(),
        stock.ages(),
        (year, age) -> {
          double sum = 0;
          for (int y = year, a = age;
              stock.years().contains(y) && stock.ages().contains(a);
              y += yearStep, a++) {
            sum += catches.at(y, a);
          }
          return sum;
        });
  }

  /** Returns whether the cohort of this cell reaches the last age within the years of the catch. */
  public static boolean isFishedOut(Stock stock, int year, int age) {
    return stock.isSingleCohort() || year + stock.ages().last() - age <= stock.years().last();
  }

  /**
   * Returns ln(V/V'), which estimates Z while F/Z is constant. The cells of a cohort that is still
   * being fished are empty.
   */
  public static AgeMatrix fryMortality(Stock stock) {
    AgeMatrix virtual = fry(stock);
    int yearStep = stock.isSingleCohort() ? 0 : 1;
    return AgeMatrix.of(
        stock.years(),
        stock.ages(),
        (year, age) -> {
          if (age == stock.ages().last() || !isFishedOut(stock, year, age)) {
            return Double.NaN;
          }
          double later = virtual.at(year + yearStep, age + 1);
          return later > 0 ? Math.log(virtual.at(year, age) / later) : Double.NaN;
        });
  }

  /**
   * Returns each age's share of the catch, averaged over the years with a catch, from the youngest
   * age.
   */
  public static double[] meanAgeComposition(Stock stock) {
    AgeMatrix catches = stock.require(StockQuantity.CATCH_NUMBERS);
    int[] fished =
        stock.years().stream().filter(year -> AgeMatrices.total(catches, year) > 0).toArray();
    if (fished.length == 0) {
      throw new AssessmentException(
          "catch-needed", "nothing was caught in any year, so the catch has no age composition");
    }
    return stock.ages().stream()
        .mapToDouble(
            age ->
                Arrays.stream(fished)
                        .mapToDouble(
                            year -> catches.at(year, age) / AgeMatrices.total(catches, year))
                        .sum()
                    / fished.length)
        .toArray();
  }

  /**
   * Derzhavin (1922): the stock in a year is the sum over k = 0, 1, ... of the total catch k years
   * later times the share of the catch that is older than the k youngest ages. It takes M as nil.
   *
   * @return NaN if that needs catches after the last year
   */
  public static double derzhavin(Stock stock, double[] composition, int year) {
    AgeMatrix catches = stock.require(StockQuantity.CATCH_NUMBERS);
    double sum = 0;
    double share = 0;
    for (int k = composition.length - 1; k >= 0; k--) {
      share += composition[k];
      if (share > 0) {
        sum +=
            stock.years().contains(year + k)
                ? share * AgeMatrices.total(catches, year + k)
                : Double.NaN;
      }
    }
    return sum;
  }
}
