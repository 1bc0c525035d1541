package org.otolith.core.internal.observations.biology;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.otolith.core.internal.observations.sampling.FishTotals;
import org.otolith.core.internal.statistics.PolynomialFit;
import org.otolith.core.internal.statistics.WeightedPoint;

/**
 * The relation log10 W = log10 a + b log10 L, in grams and cm.
 *
 * @param correction the factor that turns a median weight into a mean; 1 for none
 */
public record LengthWeightRelation(double log10A, double b, double correction) {
  private static final double GRAMS_IN_KG = 1000;

  /**
   * A fish is an outlier if it is this many times off the line, and this many robust deviations.
   */
  private static final double FACTOR = 2;

  private static final double DEVIATIONS = 5;
  private static final double MAD_TO_SD = 1.4826;

  /** Fits the log-log line to fish given as kg on cm, if there are three of two lengths or more. */
  public static Optional<PolynomialFit> fit(List<WeightedPoint> fish) {
    List<WeightedPoint> logs =
        fish.stream().map(weighed -> point(weighed.x(), weighed.y())).toList();
    return fish.size() > 2 ? PolynomialFit.of(logs, 1) : Optional.empty();
  }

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

  /** Returns the positions of the fish, given as kg on cm, that lie far from this relation. */
  public int[] outliers(List<WeightedPoint> fish) {
    double[] errors =
        fish.stream()
            .mapToDouble(weighed -> Math.abs(Math.log(weighed.y() / kg(weighed.x()))))
            .toArray();
    double limit =
        Math.max(
            Math.log(FACTOR),
            DEVIATIONS * MAD_TO_SD * Arrays.stream(errors).sorted().toArray()[errors.length / 2]);
    return IntStream.range(0, errors.length).filter(i -> errors[i] > limit).toArray();
  }

  /** Returns the totals of the fish in some classes. Thousands of fish give a weight in tonnes. */
  public FishTotals totals(int[] classes, IntToDoubleFunction cm, IntToDoubleFunction number) {
    return new FishTotals(
        Arrays.stream(classes).mapToDouble(number).sum(),
        Arrays.stream(classes)
            .mapToDouble(i -> number.applyAsDouble(i) * kg(cm.applyAsDouble(i)))
            .sum(),
        Arrays.stream(classes)
            .mapToDouble(i -> number.applyAsDouble(i) * cm.applyAsDouble(i))
            .sum());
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
