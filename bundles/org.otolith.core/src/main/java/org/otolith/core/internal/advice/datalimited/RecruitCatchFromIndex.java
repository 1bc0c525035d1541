package org.otolith.core.internal.advice.datalimited;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.Stock;

/**
 * Turns an index of recruits into a catch at the first age, which is taken as proportional to the
 * index and to effort.
 *
 * @param scale the catch for each unit of index, at the effort of the last year
 * @param usual the geometric mean of the index in the years that gave the scale
 */
public record RecruitCatchFromIndex(double scale, double usual) {
  /**
   * Fits the scale to the years in which both the index and the catch are above 0. The index is NaN
   * where it is missing.
   */
  public static RecruitCatchFromIndex fit(
      Stock stock, EffortSeries effort, IntToDoubleFunction index) {
    IntToDoubleFunction caught = year -> stock.catchNumbers().at(year, stock.ages().first());
    int[] years =
        stock.years().stream()
            .filter(year -> index.applyAsDouble(year) > 0 && caught.applyAsDouble(year) > 0)
            .toArray();
    if (years.length == 0) {
      throw new AssessmentException(
          "too-few-years",
          "no year has both a recruit index and a catch at the first age, so nothing scales the"
              + " index; extend it back, or give recruits instead");
    }
    double usual = StatUtils.geometricMean(Arrays.stream(years).mapToDouble(index).toArray());
    double perEffort =
        StatUtils.geometricMean(
            Arrays.stream(years)
                .mapToDouble(year -> caught.applyAsDouble(year) / effort.at(year))
                .toArray());
    return new RecruitCatchFromIndex(perEffort * effort.at(stock.years().last()) / usual, usual);
  }

  /**
   * Returns the catch at the first age for this index. A missing index is replaced by the geometric
   * mean.
   */
  public double catchAt(double index) {
    return scale * (Double.isNaN(index) ? usual : index);
  }
}
