package org.otolith.core.xsa;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.otolith.core.internal.population.BaranovEquation;

/** The two estimates of survivors that come from the population itself and not from a fleet. */
final class XsaShrinkage {
  private final XsaPopulation cohorts;
  private final XsaSettings settings;
  private final double[] taper;

  XsaShrinkage(XsaPopulation cohorts, XsaSettings settings) {
    this.cohorts = cohorts;
    this.settings = settings;
    taper =
        IntStream.range(0, cohorts.years)
            .mapToDouble(row -> settings.taper(cohorts.years - 1 - row))
            .toArray();
  }

  /**
   * Adds, as an estimate, the survivors that each terminal catch would leave at the mean F of its
   * neighbours.
   */
  void addMeanF(WeightedSurvivorEstimates.Source estimates) {
    if (settings.fShrinkSe.isEmpty()) {
      return;
    }
    double weight = 1 / Math.pow(settings.fShrinkSe.getAsDouble(), 2);
    for (int cohort = 0; cohort < cohorts.count(); cohort++) {
      int row = cohorts.terminalRow(cohort);
      int column = cohorts.terminalColumn(cohort);
      double target = targetF(row, column);
      if (target > 0 && cohorts.terminalCatch(cohort) > 0) {
        double m = cohorts.naturalMortality[cohorts.at(row, column)];
        double numbers = cohorts.terminalCatch(cohort) / BaranovEquation.exploitation(target, m);
        estimates.add(cohort, Math.log(numbers) - target - m, weight);
      }
    }
  }

  /**
   * Returns the plain mean of the F values above 0: over younger ages at the oldest age, and
   * otherwise over earlier years.
   */
  private double targetF(int row, int column) {
    if (row == cohorts.years - 1 && settings.fShrinkYears == 0) {
      return 0;
    }
    boolean oldest = column == cohorts.ages - 1;
    int steps =
        oldest ? Math.min(settings.fShrinkAges, column) : Math.min(settings.fShrinkYears, row);
    double sum = 0;
    int count = 0;
    for (int back = 1; back <= steps; back++) {
      double f =
          oldest
              ? cohorts.fishingMortality[cohorts.at(row, column - back)]
              : cohorts.fishingMortality[cohorts.at(row - back, column)];
      if (f > 0) {
        sum += f;
        count++;
      }
    }
    return count == 0 ? 0 : sum / count;
  }

  /**
   * Adds, as an estimate for each recruit age in the last year, the tapered geometric mean of the
   * numbers at the next age.
   */
  void addPopulationMean(WeightedSurvivorEstimates.Source estimates) {
    int youngest = cohorts.stock.ages().first();
    for (int column = 0;
        settings.populationShrink && settings.isRecruitAge(youngest + column);
        column++) {
      int next = column + 1;
      double mean = sum(next, x -> x) / sum(next, x -> 1);
      double variance = sum(next, x -> (x - mean) * (x - mean)) / (Arrays.stream(taper).sum() - 1);
      estimates.add(cohorts.cohortOf(cohorts.years - 1, column), mean, 1 / variance);
    }
  }

  private double sum(int column, DoubleUnaryOperator ofLogNumbers) {
    double sum = 0;
    for (int row = 0; row < cohorts.years; row++) {
      double fish = cohorts.numbers[cohorts.at(row, column)];
      if (fish > 0 && taper[row] > 0) {
        sum += taper[row] * ofLogNumbers.applyAsDouble(Math.log(fish));
      }
    }
    return sum;
  }
}
