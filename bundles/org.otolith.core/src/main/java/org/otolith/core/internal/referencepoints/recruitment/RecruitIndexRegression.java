package org.otolith.core.internal.referencepoints.recruitment;

import java.util.Arrays;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** The line of ln recruits on the log of a survey's index of the same year classes. */
public final class RecruitIndexRegression {
  private final SimpleRegression line = new SimpleRegression();
  private final double meanIndex;

  /** Fits the line to three or more pairs, whose values must be above 0. */
  public RecruitIndexRegression(double[] index, double[] recruits) {
    for (int i = 0; i < index.length; i++) {
      line.addData(Math.log(index[i]), Math.log(recruits[i]));
    }
    meanIndex = Arrays.stream(index).map(Math::log).average().orElseThrow();
  }

  /** Returns the slope, or NaN if the index never changes. */
  public double slope() {
    return line.getSlope();
  }

  public double rSquared() {
    return line.getRSquare();
  }

  /**
   * Predicts recruitment from an index. Its scatter is the standard error of a prediction, which
   * includes the error of the line.
   */
  public StockRecruitCurve predict(double index) {
    double log = Math.log(index);
    double leverage =
        1.0 / line.getN() + (log - meanIndex) * (log - meanIndex) / line.getXSumSquares();
    return new StockRecruitCurve(
        StockRecruitShape.CONSTANT,
        Math.exp(line.predict(log)),
        Double.NaN,
        Double.NaN,
        RecruitmentErrorModel.LOGNORMAL,
        Math.sqrt(line.getMeanSquareError() * (1 + leverage)));
  }
}
