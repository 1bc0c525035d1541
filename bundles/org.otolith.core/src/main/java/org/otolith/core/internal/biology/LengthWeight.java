package org.otolith.core.internal.biology;

import java.util.Collection;
import java.util.function.ToDoubleFunction;

/**
 * log10 W = log10 a + b log10 L, in grams and cm.
 *
 * @param correction what a weight is multiplied by, to make a mean of a median; 1 for none
 */
public record LengthWeight(double log10A, double b, double correction) {
  private static final double GRAMS_IN_KG = 1000;

  /** A fish as a point of the regression. */
  public static Datum point(double cm, double kg) {
    return new Datum(Math.log10(cm), Math.log10(kg * GRAMS_IN_KG));
  }

  /** From the line through such points. */
  public static LengthWeight of(PolynomialFit line, boolean corrected) {
    return new LengthWeight(
        line.coefficient(0).value(),
        line.coefficient(1).value(),
        corrected ? Math.exp(Math.pow(Math.log(10), 2) * line.scatter().variance() / 2) : 1);
  }

  /** The plain means of log10 a and b, which give the geometric mean of the weights. */
  public static LengthWeight pooled(Collection<LengthWeight> all) {
    return new LengthWeight(
        mean(all, LengthWeight::log10A),
        mean(all, LengthWeight::b),
        Math.exp(mean(all, one -> Math.log(one.correction))));
  }

  private static double mean(Collection<LengthWeight> all, ToDoubleFunction<LengthWeight> part) {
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
