package org.otolith.core.internal.observations.biology;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.otolith.core.internal.statistics.WeightedPoint;
import org.otolith.core.stock.Span;

/**
 * Reads maturity from observed proportions without fitting a curve. Points must be in the order of
 * x.
 */
public final class EmpiricalOgives {
  private EmpiricalOgives() {}

  /** Returns the youngest age that has the highest value. */
  public static int peak(Span ages, IntToDoubleFunction value) {
    return ages.stream()
        .reduce((best, age) -> value.applyAsDouble(age) > value.applyAsDouble(best) ? age : best)
        .orElseThrow();
  }

  /**
   * Returns the x at which straight lines between the points first rise through a half, or NaN if
   * they do not.
   */
  public static double interpolatedMidpoint(List<WeightedPoint> points) {
    for (int i = 1; i < points.size(); i++) {
      WeightedPoint low = points.get(i - 1);
      WeightedPoint high = points.get(i);
      if (low.y() < 0.5 && high.y() >= 0.5) {
        return low.x() + (0.5 - low.y()) / (high.y() - low.y()) * (high.x() - low.x());
      }
    }
    return Double.NaN;
  }

  /**
   * Returns the knife edge that leaves as much area under the ogive before it as over the ogive
   * after it. The ogive runs straight between its points, from 0 to 1.
   *
   * @param ages whether the ogive is 0 a year before its first point and 1 a year after its last,
   *     rather than jumping at those points
   */
  public static double equalAreas(List<WeightedPoint> points, boolean ages) {
    WeightedPoint last = points.get(points.size() - 1);
    double edge = last.x() + (ages ? (1 - last.y() - points.get(0).y()) / 2 : 0);
    for (int i = 1; i < points.size(); i++) {
      WeightedPoint low = points.get(i - 1);
      WeightedPoint high = points.get(i);
      edge -= (high.x() - low.x()) * (low.y() + high.y()) / 2;
    }
    return edge;
  }

  /**
   * Returns the mature fish of each age at one length, where the immature are taken to be the
   * youngest (Doubleday and Halliday 1976).
   *
   * @param numbers youngest first
   */
  public static double[] matureIfYoungestImmature(double[] numbers, double shareMature) {
    double immature = Arrays.stream(numbers).sum() * (1 - shareMature);
    double[] mature = new double[numbers.length];
    for (int i = 0; i < numbers.length && shareMature > 0; i++) {
      mature[i] = Math.max(0, numbers[i] - immature);
      immature = Math.max(0, immature - numbers[i]);
    }
    return mature;
  }
}
