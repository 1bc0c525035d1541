package org.otolith.core.internal.observations.mortality;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.otolith.core.internal.statistics.EstimateWithError;
import org.otolith.core.internal.statistics.PolynomialFit;
import org.otolith.core.internal.statistics.WeightedPoint;

/** The line Z = M + q effort, through points of Z on effort. */
public record MortalityOnEffort(PolynomialFit line) {
  /** Fits the line, if there are two different efforts. */
  public static Optional<MortalityOnEffort> fit(List<WeightedPoint> points) {
    return PolynomialFit.of(points, 1).map(MortalityOnEffort::new);
  }

  /**
   * Returns Paloheimo's point for a cohort in two successive years: Z from the fall in its catch
   * per unit of effort, on the mean effort.
   */
  public static WeightedPoint paloheimo(
      double firstCatch, double secondCatch, double firstEffort, double secondEffort) {
    return new WeightedPoint(
        (firstEffort + secondEffort) / 2,
        Math.log(firstCatch / secondCatch * secondEffort / firstEffort));
  }

  /**
   * Returns the mean of some points, as of the cohorts in one year or the years of a steady period.
   */
  public static WeightedPoint mean(Collection<WeightedPoint> points) {
    return new WeightedPoint(
        points.stream().mapToDouble(WeightedPoint::x).average().orElseThrow(),
        points.stream().mapToDouble(WeightedPoint::y).average().orElseThrow());
  }

  public EstimateWithError m() {
    return line.coefficient(0);
  }

  public EstimateWithError q() {
    return line.coefficient(1);
  }

  public double z(double effort) {
    return line.at(effort).value();
  }
}
