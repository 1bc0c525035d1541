package org.otolith.core.internal.statistics;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * A total of some rows of a column. Rows that are NaN take no part, and the total of no rows is
 * NaN.
 */
public enum ColumnTotal {
  SUM,
  MEAN,
  MIN,
  MAX;

  public double of(IntStream rows, double[] numbers) {
    DoubleSummaryStatistics known =
        rows.mapToDouble(row -> numbers[row])
            .filter(number -> !Double.isNaN(number))
            .summaryStatistics();
    if (known.getCount() == 0) {
      return Double.NaN;
    }
    return switch (this) {
      case SUM -> known.getSum();
      case MEAN -> known.getAverage();
      case MIN -> known.getMin();
      case MAX -> known.getMax();
    };
  }

  /** Returns the weighted mean of the rows that have both a number and a weight. */
  public static double weightedMean(IntStream rows, double[] numbers, double[] weights) {
    int[] known = rows.filter(row -> !Double.isNaN(numbers[row] + weights[row])).toArray();
    return Arrays.stream(known).mapToDouble(row -> weights[row] * numbers[row]).sum()
        / Arrays.stream(known).mapToDouble(row -> weights[row]).sum();
  }
}
