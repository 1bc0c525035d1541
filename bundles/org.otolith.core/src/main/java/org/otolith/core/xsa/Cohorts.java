package org.otolith.core.xsa;

import java.util.Arrays;
import org.otolith.core.internal.Baranov;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.CatchEquation;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;
import org.otolith.core.stock.YearAge;

/**
 * The population that follows from one set of survivors. Rows are years and columns true ages, both
 * counted from 0. Cohorts are numbered along the diagonals, from the oldest.
 */
final class Cohorts {
  final Stock stock;
  final int years;
  final int ages;
  final double[][] catches;
  final double[][] naturalMortality;
  final double[][] numbers;
  final double[][] fishingMortality;

  final double[][] logNumbers;

  /** exp(-F), multiplied along the cohort from a cell to its terminal cell, both included. */
  final double[][] escapement;

  /** Z, summed likewise. */
  final double[][] cumulativeZ;

  /** exp(M / 2). */
  private final double[][] halfYear;

  private final CatchEquation equation;

  Cohorts(Stock stock, CatchEquation equation) {
    this.stock = stock;
    this.equation = equation;
    years = stock.years().size();
    ages = stock.trueAges().size();
    catches = rows(stock.require(StockQuantity.CATCH_NUMBERS));
    naturalMortality = rows(stock.require(StockQuantity.NATURAL_MORTALITY));
    numbers = new double[years][ages];
    fishingMortality = new double[years][ages];
    logNumbers = new double[years][ages];
    escapement = new double[years][ages];
    halfYear =
        Arrays.stream(naturalMortality)
            .map(row -> Arrays.stream(row).map(m -> Math.exp(m / 2)).toArray())
            .toArray(double[][]::new);
    cumulativeZ = new double[years][ages];
  }

  private double[][] rows(AgeMatrix matrix) {
    return stock.years().stream()
        .mapToObj(
            year -> stock.trueAges().stream().mapToDouble(age -> matrix.at(year, age)).toArray())
        .toArray(double[][]::new);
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
    return catches[terminalRow(cohort)][terminalColumn(cohort)];
  }

  /** Works each cohort back from its survivors at the end of its terminal cell. */
  void backCalculate(double[] survivors) {
    for (int cohort = 0; cohort < survivors.length; cohort++) {
      double fish = survivors[cohort];
      double log = Math.log(fish);
      double escaped = 1;
      double sumZ = 0;
      for (int row = terminalRow(cohort), column = terminalColumn(cohort);
          row >= 0 && column >= 0;
          row--, column--) {
        double caught = catches[row][column];
        double m = naturalMortality[row][column];
        double f = 0;
        if (fish > 0) {
          double half = halfYear[row][column];
          // exp(F) - 1, which Pope's equation gives outright.
          double gain = caught / (fish * half);
          f =
              equation == CatchEquation.POPE
                  ? Baranov.log1p(gain)
                  : Baranov.fFromSurvivors(equation, caught, fish, m);
          double growth = equation == CatchEquation.POPE ? 1 + gain : Math.exp(f);
          fish *= growth * half * half;
          log += f + m;
          escaped /= growth;
        } else if (caught > 0) {
          fish = withoutSurvivors(row, column);
          log = Math.log(fish);
        }
        sumZ += f + m;
        numbers[row][column] = fish;
        fishingMortality[row][column] = f;
        logNumbers[row][column] = log;
        escapement[row][column] = escaped;
        cumulativeZ[row][column] = sumZ;
      }
    }
  }

  private double withoutSurvivors(int row, int column) {
    if (equation == CatchEquation.EXACT) {
      YearAge cell = cell(row, column);
      throw new AssessmentException(
          cell,
          "nothing estimates the survivors of the cohort of "
              + stock.describe(cell)
              + ", and without any the exact equation has no finite F; shrink F, lower the plus"
              + " group, or use Pope's equation");
    }
    return catches[row][column] * Math.exp(naturalMortality[row][column] / 2);
  }
}
