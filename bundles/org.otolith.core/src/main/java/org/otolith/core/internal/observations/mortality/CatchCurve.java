package org.otolith.core.internal.observations.mortality;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.otolith.core.internal.observations.sampling.LengthClasses;
import org.otolith.core.internal.statistics.EstimateWithError;
import org.otolith.core.internal.statistics.PolynomialFit;
import org.otolith.core.internal.statistics.WeightedPoint;

/** A straight line through log numbers on age or year. Its slope is minus Z. */
public final class CatchCurve {
  private final List<WeightedPoint> points;
  private final PolynomialFit line;

  private CatchCurve(List<WeightedPoint> points, PolynomialFit line) {
    this.points = List.copyOf(points);
    this.line = line;
  }

  /** Fits points that are in the order of their age or year, if there are two or more. */
  public static Optional<CatchCurve> fit(List<WeightedPoint> points) {
    return PolynomialFit.of(points, 1).map(line -> new CatchCurve(points, line));
  }

  /**
   * Returns the point of a count above 0, which is divided by an effort or a year class's strength.
   */
  public static WeightedPoint point(
      int ageOrYear, double count, double divisor, boolean smallSample) {
    return new WeightedPoint(
        ageOrYear, AgeSampleSurvival.logCount(count, smallSample) - Math.log(divisor));
  }

  /**
   * Returns the mean number per class in a window of lengths. A class that the window cuts counts
   * in part, and one that is not listed is empty.
   *
   * @param counts the number in each class, at its midpoint
   */
  public static double inWindow(
      List<WeightedPoint> counts, double classWidth, double centre, double window) {
    double half = window / 2;
    ToDoubleFunction<WeightedPoint> overlap =
        count ->
            Math.min(centre + half, count.x() + classWidth / 2)
                - Math.max(centre - half, count.x() - classWidth / 2);
    return counts.stream()
            .mapToDouble(
                count -> count.y() * Math.max(0, LengthClasses.tidy(overlap.applyAsDouble(count))))
            .sum()
        / (2 * half);
  }

  public EstimateWithError z() {
    return line.coefficient(1).times(-1);
  }

  public double r2() {
    return line.scatter().r2();
  }

  public double fitted(double ageOrYear) {
    return line.at(ageOrYear).value();
  }

  /** Returns the first and the last age or year that were fitted. */
  public double[] ends() {
    return new double[] {points.get(0).x(), points.get(points.size() - 1).x()};
  }
}
