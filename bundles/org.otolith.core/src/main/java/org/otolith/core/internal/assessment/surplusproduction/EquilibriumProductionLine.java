package org.otolith.core.internal.assessment.surplusproduction;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.otolith.core.internal.optim.MaximumFinder;
import org.otolith.core.internal.statistics.TailProbabilities;

/**
 * The line of catch rate to the power n - 1 on effort (Rivard's eqs. 61-71). It is fitted to Box
 * and Cox's form of the rate over its mean, which passes smoothly through Fox's logarithm.
 */
public final class EquilibriumProductionLine {
  private static final double LEAST_SHAPE = 0.1;
  private static final double MOST_SHAPE = 6;

  /** One year's catch rate, and the effort that it is set against. */
  public record Year(int year, double effort, double rate) {}

  private final List<Year> years;
  private final double n;
  private final double meanRate;
  private final SimpleRegression line = new SimpleRegression();

  /** Fits the line to three or more years, whose rates must be above 0. */
  public EquilibriumProductionLine(List<Year> years, double n) {
    this.years = years;
    this.n = n;
    meanRate = years.stream().mapToDouble(Year::rate).average().orElseThrow();
    years.forEach(year -> line.addData(year.effort, transformed(year.rate / meanRate)));
  }

  /** Returns the line for the n that minimises the squared relative residuals. */
  public static EquilibriumProductionLine best(List<Year> years) {
    return new EquilibriumProductionLine(
        years,
        MaximumFinder.highest(
            n -> -Math.min(1e12, new EquilibriumProductionLine(years, n).criterion()),
            MaximumFinder.grid(LEAST_SHAPE, MOST_SHAPE, 237)));
  }

  /** Fits the line with a given n or, if none is given, with the best. */
  public static EquilibriumProductionLine of(List<Year> years, OptionalDouble n) {
    return n.isPresent() ? new EquilibriumProductionLine(years, n.getAsDouble()) : best(years);
  }

  /** Returns whether n is at an end of the range that {@link #best} searches. */
  public boolean isShapeAtBound() {
    return n < LEAST_SHAPE + 1e-6 || n > MOST_SHAPE - 1e-6;
  }

  /**
   * Returns the share by which the catch rate fell in a year, if the fall is significant at a
   * level. It comes from a regression of the log rate on the year.
   */
  public OptionalDouble yearlyDecline(double significance) {
    SimpleRegression trend = new SimpleRegression();
    years.forEach(year -> trend.addData(year.year, Math.log(year.rate)));
    boolean declines = trend.getSlope() < 0 && trend.getSignificance() < significance;
    return declines ? OptionalDouble.of(-Math.expm1(trend.getSlope())) : OptionalDouble.empty();
  }

  /** Returns the years at whose effort the curve leaves no stock. */
  public List<Integer> yearsWithoutStock() {
    return years.stream().filter(year -> rate(year.effort) == 0).map(Year::year).toList();
  }

  /** Returns the mean effort of a year, or NaN if the year was not fitted. */
  public double meanEffort(int year) {
    return years.stream()
        .filter(fitted -> fitted.year == year)
        .mapToDouble(Year::effort)
        .findFirst()
        .orElse(Double.NaN);
  }

  /** Returns the greatest yield, or NaN unless the yield has a peak. */
  public double msy() {
    return yieldAt(effortMsy());
  }

  private double transformed(double share) {
    return n == 1 ? Math.log(share) : Math.expm1((n - 1) * Math.log(share)) / (n - 1);
  }

  /**
   * Transforms a value of the line back to a rate. Past the end of the line, the rate is 0 for n
   * above 1 and infinite for n below 1.
   */
  private double backTransformed(double z) {
    return meanRate * Math.exp(n == 1 ? z : Math.log1p(Math.max(-1, (n - 1) * z)) / (n - 1));
  }

  /**
   * Returns the sum of the squared relative residuals, which is infinite if the line ends within
   * the data.
   */
  public double criterion() {
    double sum =
        years.stream()
            .mapToDouble(
                year ->
                    Double.isInfinite(rate(year.effort))
                        ? Double.NaN
                        : Math.pow(year.rate / rate(year.effort) - 1, 2))
            .sum();
    return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
  }

  public List<Year> years() {
    return years;
  }

  /** Returns a summary of the mean efforts to which the line was fitted. */
  public DoubleSummaryStatistics efforts() {
    return years.stream().mapToDouble(Year::effort).summaryStatistics();
  }

  public double shape() {
    return n;
  }

  /** Returns the unfished rate divided by the mean rate, to the power n - 1. */
  private double scaledIntercept() {
    return 1 + (n - 1) * line.getIntercept();
  }

  /** Returns the intercept of U^(n - 1), or for Fox's curve of ln U. */
  public double intercept() {
    return n == 1
        ? Math.log(meanRate) + line.getIntercept()
        : Math.pow(meanRate, n - 1) * scaledIntercept();
  }

  public double slope() {
    return line.getSlope() * (n == 1 ? 1 : Math.pow(meanRate, n - 1) * (n - 1));
  }

  /** Returns the correlation, which is below 0 where the rate falls with effort. */
  public double correlation() {
    return line.getR();
  }

  public double p() {
    return TailProbabilities.ofF(
        Math.pow(line.getSlope() / line.getSlopeStdErr(), 2), 1, years.size() - 2);
  }

  public boolean falls() {
    return line.getSlope() < 0;
  }

  /** Returns the effort of the greatest yield, or NaN unless the yield has a peak. */
  public double effortMsy() {
    return falls() && scaledIntercept() > 0
        ? -scaledIntercept() / (n * line.getSlope())
        : Double.NaN;
  }

  /**
   * Returns the effort that leaves this share of the unfished rate, or NaN unless the yield has a
   * peak.
   */
  public double effortLeaving(double share) {
    return -n * effortMsy() * transformed(share);
  }

  public double rate(double effort) {
    return backTransformed(line.predict(effort));
  }

  public double yieldAt(double effort) {
    return effort * rate(effort);
  }

  /** Returns the lower or the upper 95% limit of the mean line, as a yield. */
  public double limit(double effort, boolean upper) {
    double mean = efforts().getAverage();
    double reach =
        new TDistribution(null, years.size() - 2).inverseCumulativeProbability(0.975)
            * Math.sqrt(
                line.getMeanSquareError()
                    * (1.0 / years.size() + Math.pow(effort - mean, 2) / line.getXSumSquares()));
    double limit = effort * backTransformed(line.predict(effort) + (upper ? reach : -reach));
    return Double.isFinite(limit) ? limit : Double.NaN;
  }
}
