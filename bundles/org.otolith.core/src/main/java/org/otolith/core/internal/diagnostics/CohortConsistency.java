package org.otolith.core.internal.diagnostics;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.otolith.core.stock.AgeMatrix;

/**
 * Measures how well an index tracks year classes from one age to the next. A value that is not
 * above 0 has no logarithm, and is left out.
 */
public record CohortConsistency(AgeMatrix index) {
  private static final int FEWEST_PAIRS = 3;

  /** Returns the years in which a year class was seen at this age, and again a year later. */
  public List<Integer> pairedYears(int age) {
    return index
        .years()
        .where(
            year ->
                year < index.years().last()
                    && Double.isFinite(log(year, age) + log(year + 1, age + 1)));
  }

  /**
   * Returns the correlation of the log index at an age with that at the next age a year later, or
   * NaN if fewer than three year classes have both.
   */
  public double correlation(int age) {
    List<Integer> years = pairedYears(age);
    double[] younger = years.stream().mapToDouble(year -> log(year, age)).toArray();
    double[] older = years.stream().mapToDouble(year -> log(year + 1, age + 1)).toArray();
    return years.size() < FEWEST_PAIRS
        ? Double.NaN
        : new PearsonsCorrelation().correlation(younger, older);
  }

  /** Returns the log index at an age, less its mean, by year class. */
  public IntToDoubleFunction anomalies(int age) {
    double mean =
        index.years().stream()
            .mapToDouble(year -> log(year, age))
            .filter(Double::isFinite)
            .average()
            .orElse(0);
    return yearClass -> log(yearClass + age, age) - mean;
  }

  private double log(int year, int age) {
    return index.at(year, age) > 0 ? Math.log(index.at(year, age)) : Double.NaN;
  }
}
