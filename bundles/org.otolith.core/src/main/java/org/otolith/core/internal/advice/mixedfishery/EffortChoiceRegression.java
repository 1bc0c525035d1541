package org.otolith.core.internal.advice.mixedfishery;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.otolith.core.stock.AssessmentException;

/**
 * Fits ln(E_1 / E_2) = n ln(v / w) + n ln(U_1 / U_2) by least squares.
 *
 * @param p the p-value of the slope
 */
public record EffortChoiceRegression(double intercept, double power, double p) {
  /** One year's efforts and catches, all above 0. */
  public record Year(StockPair effort, StockPair caught) {
    public double logEfforts() {
      return Math.log(effort.first()) - Math.log(effort.second());
    }

    public double logRates() {
      return Math.log(caught.first()) - Math.log(caught.second()) - logEfforts();
    }
  }

  /** Fits the line to three or more years. */
  public static EffortChoiceRegression fit(List<Year> years) {
    DoubleSummaryStatistics rates = years.stream().mapToDouble(Year::logRates).summaryStatistics();
    if (rates.getMax() - rates.getMin() < 1e-9) {
      throw new AssessmentException(
          "no-estimate",
          "the ratio of the two catch rates is the same in every year, so nothing shows how the"
              + " fleet chooses; add years, or remove the catches");
    }
    SimpleRegression line = new SimpleRegression();
    years.forEach(year -> line.addData(year.logRates(), year.logEfforts()));
    return line.getTotalSumSquares() < 1e-18
        ? new EffortChoiceRegression(line.getIntercept(), 0, 1)
        : new EffortChoiceRegression(line.getIntercept(), line.getSlope(), line.getSignificance());
  }

  /** Returns the fleet's preference v / w, or empty unless effort follows the better catch rate. */
  public OptionalDouble preference() {
    double ratio = Math.exp(intercept / power);
    return power > 0 && ratio > 0 && Double.isFinite(ratio)
        ? OptionalDouble.of(ratio)
        : OptionalDouble.empty();
  }
}
