package org.otolith.core.internal.observations.survey;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.core.stock.AssessmentException;

/**
 * How the sets of one survey were laid out. A set is known by a number of the caller's choosing.
 */
public final class SurveyDesign {
  /** Keeps a count of exactly n - 1 from being rounded down past it. */
  private static final double MARGIN = 1e-9;

  /** What a stratum with one set adds to the variance. */
  public enum SingleSet {
    /** An unknown amount, so that the survey has no variance. */
    UNKNOWN,
    ZERO,
    /** The mean of what the other strata add. */
    AVERAGE
  }

  /**
   * One stratum that has sets.
   *
   * @param size in trawlable units; in any measure of area if the population is taken as endless
   */
  public record Stratum(double size, List<Integer> sets) {
    public double[] of(IntToDoubleFunction catches) {
      double[] own = new double[sets.size()];
      Arrays.setAll(own, i -> catches.applyAsDouble(sets.get(i)));
      return own;
    }
  }

  private final List<Stratum> strata;
  private final boolean finite;
  private final SingleSet single;
  private final List<Stratum> later;
  private final double size;
  private final Map<Integer, Double> weights = new HashMap<>();

  /**
   * Lays out a survey.
   *
   * @param later the same sets in their post-strata, or none
   * @param finite whether the finite population correction is made
   */
  public SurveyDesign(List<Stratum> strata, List<Stratum> later, boolean finite, SingleSet single) {
    this.strata = List.copyOf(strata);
    this.later = List.copyOf(later);
    this.finite = finite;
    this.single = single;
    size = (later.isEmpty() ? strata : later).stream().mapToDouble(Stratum::size).sum();
    strata.forEach(
        one -> one.sets.forEach(set -> weights.put(set, one.size / one.sets.size() / size)));
    for (Stratum one : later) {
      double estimated = StatUtils.sum(one.of(this::weight));
      one.sets.forEach(set -> weights.put(set, weight(set) * one.size / size / estimated));
    }
  }

  /** The size of all that the sets stand for. */
  public double size() {
    return size;
  }

  /** The share of that size for which one set stands; 0 for a set that is not of this survey. */
  public double weight(int set) {
    return weights.getOrDefault(set, 0.0);
  }

  /** Smith's (1988) equations 5 to 14. */
  public StratifiedMean mean(IntToDoubleFunction catches) {
    if (later.isEmpty()) {
      return combine(catches, MeanAndVariance::of);
    }
    StratifiedMean spread = combine(residuals(catches), MeanAndVariance::of);
    return new StratifiedMean(
        later.stream().mapToDouble(one -> weighted(one, catches)).sum(),
        spread.variance(),
        spread.df());
  }

  /** The same with the delta estimator in each stratum, for a design without post-strata. */
  public StratifiedMean deltaMean(IntToDoubleFunction catches) {
    if (!later.isEmpty()) {
      throw new IllegalStateException("the delta estimator has no post-stratified form");
    }
    return combine(catches, MeanAndVariance::delta);
  }

  /** What each set's squared deviation adds to the variance of the mean; 0 in a stratum of one. */
  public Map<Integer, Double> varianceBySet(IntToDoubleFunction catches) {
    IntToDoubleFunction varying = later.isEmpty() ? catches : residuals(catches);
    Map<Integer, Double> parts = new HashMap<>();
    for (Stratum one : strata) {
      int n = one.sets.size();
      double mean = StatUtils.mean(one.of(varying));
      one.sets.forEach(
          set ->
              parts.put(
                  set,
                  n < 2
                      ? 0
                      : factor(one)
                          * Math.pow(varying.applyAsDouble(set) - mean, 2)
                          / n
                          / (n - 1)));
    }
    return parts;
  }

  private double weighted(Stratum one, IntToDoubleFunction catches) {
    return StatUtils.sum(one.of(set -> weight(set) * catches.applyAsDouble(set)));
  }

  /** The linearized post-stratified mean: deviations from each post-stratum, in the new weights. */
  private IntToDoubleFunction residuals(IntToDoubleFunction catches) {
    Map<Integer, Double> residuals = new HashMap<>();
    for (Stratum one : later) {
      double mean = weighted(one, catches) * size / one.size;
      one.sets.forEach(
          set -> residuals.put(set, (catches.applyAsDouble(set) - mean) * weight(set)));
    }
    strata.forEach(
        one ->
            one.sets.forEach(
                set -> residuals.merge(set, one.sets.size() * size / one.size, (a, b) -> a * b)));
    return set -> residuals.getOrDefault(set, Double.NaN);
  }

  private double factor(Stratum one) {
    return Math.pow(one.size / size, 2) * (finite ? 1 - one.sets.size() / one.size : 1);
  }

  private StratifiedMean combine(
      IntToDoubleFunction catches, Function<double[], MeanAndVariance> estimator) {
    double mean = 0;
    double[] parts = new double[strata.size()];
    int known = 0;
    for (int h = 0; h < parts.length; h++) {
      Stratum one = strata.get(h);
      MeanAndVariance own = estimator.apply(one.of(catches));
      mean += one.size / size * own.mean();
      if (own.sets() > 1) {
        parts[h] = factor(one) * own.variance();
        known++;
      }
    }
    if (known == 0 || (known < parts.length && single == SingleSet.UNKNOWN)) {
      return new StratifiedMean(mean, Double.NaN, Double.NaN);
    }
    double variance = StatUtils.sum(parts);
    if (!Double.isFinite(variance)) {
      throw new AssessmentException(
          "no-estimate",
          "the catches are too far apart to have a variance; check their units, and the lengths of"
              + " the tows");
    }
    double inverse =
        IntStream.range(0, parts.length)
            .filter(h -> parts[h] > 0)
            .mapToDouble(h -> Math.pow(parts[h] / variance, 2) / (strata.get(h).sets.size() - 1))
            .sum();
    return new StratifiedMean(
        mean,
        single == SingleSet.AVERAGE ? variance * parts.length / known : variance,
        variance > 0 ? Math.floor(1 / inverse + MARGIN) : 0);
  }
}
