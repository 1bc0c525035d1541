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
 * The layout of the sets of one survey in strata. A set is known by a number of the caller's
 * choosing.
 */
public final class SurveyDesign {
  /**
   * This margin keeps rounding error from lowering whole degrees of freedom by one when they are
   * rounded down.
   */
  private static final double MARGIN = 1e-9;

  /** The ways to treat the variance of a stratum that has only one set. */
  public enum SingleSet {
    /** Its variance is unknown, so the survey has no variance. */
    UNKNOWN,
    ZERO,
    /** It adds the mean of what the other strata add. */
    AVERAGE
  }

  /**
   * One stratum that has sets.
   *
   * @param size its size in trawlable units, or in any measure of area if the population is taken
   *     as infinite
   */
  public record Stratum(double size, List<Integer> sets) {
    public double[] of(IntToDoubleFunction catches) {
      double[] values = new double[sets.size()];
      Arrays.setAll(values, i -> catches.applyAsDouble(sets.get(i)));
      return values;
    }
  }

  private final List<Stratum> strata;
  private final boolean finite;
  private final SingleSet single;
  private final List<Stratum> postStrata;
  private final double size;
  private final Map<Integer, Double> weights = new HashMap<>();

  /**
   * Lays out a survey.
   *
   * @param postStrata the same sets in their post-strata, or none
   * @param finite whether the finite population correction is made
   */
  public SurveyDesign(
      List<Stratum> strata, List<Stratum> postStrata, boolean finite, SingleSet single) {
    this.strata = List.copyOf(strata);
    this.postStrata = List.copyOf(postStrata);
    this.finite = finite;
    this.single = single;
    size = (postStrata.isEmpty() ? strata : postStrata).stream().mapToDouble(Stratum::size).sum();
    strata.forEach(
        stratum ->
            stratum.sets.forEach(
                set -> weights.put(set, stratum.size / stratum.sets.size() / size)));
    for (Stratum stratum : postStrata) {
      double estimated = StatUtils.sum(stratum.of(this::weight));
      stratum.sets.forEach(set -> weights.put(set, weight(set) * stratum.size / size / estimated));
    }
  }

  List<Stratum> strata() {
    return strata;
  }

  /** Returns the total size of the strata that the sets represent. */
  public double size() {
    return size;
  }

  /**
   * Returns the share of the total size that one set represents, or 0 for a set that is not in this
   * survey.
   */
  public double weight(int set) {
    return weights.getOrDefault(set, 0.0);
  }

  /** Returns the stratified mean by Smith's (1988) equations 5 to 14. */
  public StratifiedMean mean(IntToDoubleFunction catches) {
    if (postStrata.isEmpty()) {
      return combine(catches, MeanAndVariance::of);
    }
    StratifiedMean spread = combine(residuals(catches), MeanAndVariance::of);
    return new StratifiedMean(
        postStrata.stream().mapToDouble(stratum -> weighted(stratum, catches)).sum(),
        spread.variance(),
        spread.df());
  }

  /**
   * Returns the stratified mean with the delta estimator in each stratum. The design must have no
   * post-strata.
   */
  public StratifiedMean deltaMean(IntToDoubleFunction catches) {
    if (!postStrata.isEmpty()) {
      throw new IllegalStateException("the delta estimator has no post-stratified form");
    }
    return combine(catches, MeanAndVariance::delta);
  }

  /**
   * Returns what each set's squared deviation adds to the variance of the mean, which is 0 in a
   * stratum of one set.
   */
  public Map<Integer, Double> varianceBySet(IntToDoubleFunction catches) {
    IntToDoubleFunction varying = postStrata.isEmpty() ? catches : residuals(catches);
    Map<Integer, Double> parts = new HashMap<>();
    for (Stratum stratum : strata) {
      int n = stratum.sets.size();
      double mean = StatUtils.mean(stratum.of(varying));
      stratum.sets.forEach(
          set ->
              parts.put(
                  set,
                  n < 2
                      ? 0
                      : factor(stratum)
                          * Math.pow(varying.applyAsDouble(set) - mean, 2)
                          / n
                          / (n - 1)));
    }
    return parts;
  }

  private double weighted(Stratum stratum, IntToDoubleFunction catches) {
    return StatUtils.sum(stratum.of(set -> weight(set) * catches.applyAsDouble(set)));
  }

  /**
   * Linearizes the post-stratified mean, as each set's deviation from its post-stratum under the
   * new weights.
   */
  private IntToDoubleFunction residuals(IntToDoubleFunction catches) {
    Map<Integer, Double> residuals = new HashMap<>();
    for (Stratum stratum : postStrata) {
      double mean = weighted(stratum, catches) * size / stratum.size;
      stratum.sets.forEach(
          set -> residuals.put(set, (catches.applyAsDouble(set) - mean) * weight(set)));
    }
    strata.forEach(
        stratum ->
            stratum.sets.forEach(
                set ->
                    residuals.merge(
                        set, stratum.sets.size() * size / stratum.size, (a, b) -> a * b)));
    return set -> residuals.getOrDefault(set, Double.NaN);
  }

  private double factor(Stratum stratum) {
    return Math.pow(stratum.size / size, 2) * (finite ? 1 - stratum.sets.size() / stratum.size : 1);
  }

  private StratifiedMean combine(
      IntToDoubleFunction catches, Function<double[], MeanAndVariance> estimator) {
    double mean = 0;
    double[] parts = new double[strata.size()];
    int known = 0;
    for (int h = 0; h < parts.length; h++) {
      Stratum stratum = strata.get(h);
      MeanAndVariance estimate = estimator.apply(stratum.of(catches));
      mean += stratum.size / size * estimate.mean();
      if (estimate.sets() > 1) {
        parts[h] = factor(stratum) * estimate.variance();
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
