package org.otolith.core.internal.observations.biology;

import java.util.Collection;
import java.util.function.ToDoubleFunction;
import org.otolith.core.internal.statistics.PolynomialFit;
import org.otolith.core.internal.statistics.WeightedPoint;

/**
 * The relation log10 W = log10 a + b log10 L, in grams and cm.
 *
 * @param correction the factor that turns a median weight into a mean; 1 for none
 */
public record LengthWeightRelation(double log10A, double b, double correction) {
  private static final double GRAMS_IN_KG = 1000;

  /** Returns one fish as a point of the log-log regression. */
  public static WeightedPoint point(double cm, double kg) {
    return new WeightedPoint(Math.log10(cm), Math.log10(kg * GRAMS_IN_KG));
  }

  /** Returns the relation given by a line that was fitted to points from {@link #point}. */
  public static LengthWeightRelation of(PolynomialFit line, boolean corrected) {
    return new LengthWeightRelation(
        line.coefficient(0).value(),
        line.coefficient(1).value(),
        corrected ? Math.exp(Math.pow(Math.log(10), 2) * line.scatter().variance() / 2) : 1);
  }

  /**
   * Pools relations by the plain means of log10 a and b, which give the geometric mean of their
   * weights.
   */
  public static LengthWeightRelation pooled(Collection<LengthWeightRelation> relations) {
    return new LengthWeightRelation(
        mean(relations, LengthWeightRelation::log10A),
        mean(relations, LengthWeightRelation::b),
        Math.exp(mean(relations, relation -> Math.log(relation.correction))));
  }

  private static double mean(
      Collection<LengthWeightRelation> relations, ToDoubleFunction<LengthWeightRelation> part) {
    return relations.stream().mapToDouble(part).average().orElseThrow();
  }

  public double a() {
    return Math.pow(10, log10A);
  }

  public double kg(double cm) {
    return correction * a() * Math.pow(cm, b) / GRAMS_IN_KG;
  }

  /** Returns Fulton's condition factor, 100 W / L^3, which is near 1 for most fish. */
  public double condition(double cm) {
    return 100 * kg(cm) * GRAMS_IN_KG / Math.pow(cm, 3);
  }
}
