package org.otolith.core.internal.advice.surveyprojection;

import java.util.DoubleSummaryStatistics;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.otolith.core.internal.statistics.TailProbabilities;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.Span;

/** The least-squares line of apparent Z on the ratio of catch to index. */
public record ApparentMortalityLine(
    double intercept,
    double slope,
    double interceptSe,
    double slopeSe,
    double rSquared,
    int points) {
  private static final int FEWEST_POINTS = 3;

  /** A relative spread of the ratio smaller than this is rounding error. */
  private static final double NO_CONTRAST = 1e-9;

  /**
   * Fits the line over the years that have both a ratio and a Z.
   *
   * @param what the ages, for messages
   */
  static ApparentMortalityLine fit(
      String what, Span years, IntToDoubleFunction ratio, IntToDoubleFunction z) {
    SimpleRegression regression = new SimpleRegression();
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    for (int year = years.first(); year <= years.last(); year++) {
      double x = ratio.applyAsDouble(year);
      double y = z.applyAsDouble(year);
      if (!Double.isNaN(x + y)) {
        regression.addData(x, y);
        range.accept(x);
      }
    }
    if (range.getCount() < FEWEST_POINTS) {
      throw new AssessmentException(
          "too-few-years",
          "a line needs three years with a ratio and an apparent Z, and "
              + what
              + " has "
              + range.getCount()
              + "; add years, filter the index by age, or lower the plus group");
    }
    if (range.getMax() - range.getMin() <= NO_CONTRAST * range.getMax()) {
      throw new AssessmentException(
          "no-contrast",
          "catch over index is the same in every year of "
              + what
              + ", so nothing tells fishing from other mortality; add years with more or less"
              + " fishing");
    }
    return new ApparentMortalityLine(
        regression.getIntercept(),
        regression.getSlope(),
        regression.getInterceptStdErr(),
        regression.getSlopeStdErr(),
        regression.getRSquare(),
        (int) regression.getN());
  }

  public double at(double ratio) {
    return intercept + slope * ratio;
  }

  /** Returns the two-sided p-value of the slope, against a true slope of 0. */
  public double p() {
    return slope == 0 ? 1 : TailProbabilities.ofF(Math.pow(slope / slopeSe, 2), 1, points - 2);
  }
}
