package org.otolith.core.xsa;

import java.util.Arrays;
import org.otolith.core.internal.population.BaranovEquation;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.CatchEquation;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;
import org.otolith.core.stock.YearAge;

/**
 * The population that follows from one set of survivors. Rows are years and columns true ages, both
 * counted from 0. Cohorts are numbered along the diagonals, from the oldest. The arrays are flat
 * for speed; see {@link #at}.
 */
final class XsaPopulation {
  final Stock stock;
  final int years;
  final int ages;
  final double[] naturalMortality;
  final double[] numbers;
  final double[] fishingMortality;
  final double[] logNumbers;

  /** exp(-F), multiplied along the cohort from a cell to its terminal cell, both included. */
  final double[] escapement;

  /** Z, summed along the cohort from a cell to its terminal cell, both included. */
  final double[] cumulativeZ;

  private final double[] catches;

  /** The value of exp(M / 2) in each cell. */
  private final double[] halfYear;

  private final CatchEquation equation;

  XsaPopulation(Stock stock, CatchEquation equation) {
    this.stock = stock;
    this.equation = equation;
    years = stock.years().size();
    ages = stock.trueAges().size();
    catches = flat(stock.require(StockQuantity.CATCH_NUMBERS));
    naturalMortality = flat(stock.require(StockQuantity.NATURAL_MORTALITY));
    halfYear = Arrays.stream(naturalMortality).map(m -> Math.exp(m / 2)).toArray();
    numbers = new double[years * ages];
    fishingMortality = new double[years * ages];
    logNumbers = new double[years * ages];
    escapement = new double[years * ages];
    cumulativeZ = new double[years * ages];
  }

  private double[] flat(AgeMatrix matrix) {
    int firstYear = stock.years().first();
    int firstAge = stock.ages().first();
    double[] values = new double[years * ages];
    Arrays.setAll(values, i -> matrix.at(firstYear + i / ages, firstAge + i % ages));
    return values;
  }

  /** Returns a cell's place in the arrays. */
  int at(int row, int column) {
    return row * ages + column;
  }

  int count() {
    return years + ages - 1;
  }

  int cohortOf(int row, int column) {
    return row - column + ages - 1;
  }

  int terminalRow(int cohort) {
    return Math.min(cohort, years - 1);
  }

  int terminalColumn(int cohort) {
    return terminalRow(cohort) - cohort + ages - 1;
  }

  YearAge cell(int row, int column) {
    return new YearAge(stock.years().first() + row, stock.ages().first() + column);
  }

  YearAge terminalCell(int cohort) {
    return cell(terminalRow(cohort), terminalColumn(cohort));
  }

  double terminalCatch(int cohort) {
    return catches[at(terminalRow(cohort), terminalColumn(cohort))];
  }

  double[] lastYearF() {
    return Arrays.copyOfRange(fishingMortality, at(years - 1, 0), years * ages);
  }

  /**
   * Works each cohort back from its survivors at the end of its terminal cell. It goes year by
   * year, because the cells of one year do not depend on each other.
   */
  void backCalculate(double[] survivors) {
    boolean pope = equation == CatchEquation.POPE;
    for (int row = years - 1; row >= 0; row--) {
      for (int column = 0; column < ages; column++) {
        int cell = at(row, column);
        int later = cell + ages + 1;
        boolean terminal = row == years - 1 || column == ages - 1;
        double fish = terminal ? survivors[cohortOf(row, column)] : numbers[later];
        double log = terminal ? Math.log(fish) : logNumbers[later];
        double escaped = terminal ? 1 : escapement[later];
        double caught = catches[cell];
        double m = naturalMortality[cell];
        double f = 0;
        if (fish > 0) {
          double half = halfYear[cell];
          // This is exp(F) - 1, which Pope's equation gives directly.
          double gain = caught / (fish * half);
          f =
              pope
                  ? BaranovEquation.log1p(gain)
                  : BaranovEquation.fFromSurvivors(equation, caught, fish, m);
          double growth = pope ? 1 + gain : Math.exp(f);
          fish *= growth * half * half;
          log += f + m;
          escaped /= growth;
        } else if (caught > 0) {
          fish = withoutSurvivors(row, column);
          log = Math.log(fish);
        }
        numbers[cell] = fish;
        fishingMortality[cell] = f;
        logNumbers[cell] = log;
        escapement[cell] = escaped;
        cumulativeZ[cell] = (terminal ? 0 : cumulativeZ[later]) + (f + m);
      }
    }
  }

  private double withoutSurvivors(int row, int column) {
    if (equation == CatchEquation.EXACT) {
      YearAge cell = cell(row, column);
      throw new AssessmentException(
          "cohort-not-started",
          cell,
          "nothing estimates the survivors of the cohort of "
              + stock.describe(cell)
              + ", and without any the exact equation has no finite F; shrink F, lower the plus"
              + " group, or use Pope's equation");
    }
    return catches[at(row, column)] * halfYear[at(row, column)];
  }
}
