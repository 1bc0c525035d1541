package org.otolith.core.internal.observations.biology;

import java.util.Collection;
import java.util.function.ToDoubleFunction;
import org.otolith.core.internal.statistics.PolynomialFit;
import org.otolith.core.internal.statistics.WeightedPoint;

/**
 * log10 W = log10 a + b log10 L, in grams and cm.
 *
 * @param correction what a weight is multiplied by, to make a mean of a median; 1 for none
 */
public record LengthWeightRelation(double log10A, double b, double correction) {
  private static final double GRAMS_IN_KG = 1000;

  /** A fish as a point of the regression. */
  public static WeightedPoint point(double cm, double kg) {
    return new WeightedPoint(Math.log10(cm), Math.log10(kg * GRAMS_IN_KG));
  }

  /** From the line through such points. */
  public static LengthWeightRelation of(PolynomialFit line, boolean corrected) {
    return new LengthWeightRelation(
        line.coefficient(0).value(),
        line.coefficient(1).value(),
        corrected ? Math.exp(Math.pow(Math.log(10), 2) * line.scatter().variance() / 2) : 1);
  }

  /** The plain means of log10 a and b, which give the geometric mean of the weights. */
  public static LengthWeightRelation pooled(Collection<LengthWeightRelation> all) {
    return new LengthWeightRelation(
        mean(all, LengthWeightRelation::log10A),
        mean(all, LengthWeightRelation::b),
        Math.exp(mean(all, one -> Math.log(one.correction))));
  }

  private static double mean(
      Collection<LengthWeightRelation> all, ToDoubleFunction<LengthWeightRelation> part) {
    return all.stream().mapToDouble(part).average().orElseThrow();
  }

  public double a() {
    return Math.pow(10, log10A);
  }

  public double kg(double cm) {
    return correction * a() * Math.pow(cm, b) / GRAMS_IN_KG;
  }

  /** Fulton's condition factor, 100 W / L^3, which is near 1 for most fish. */
  public double condition(double cm) {
    return 100 * kg(cm) * GRAMS_IN_KG / Math.pow(cm, 3);
  }
}
