package org.otolith.core.internal.assessment.surplusproduction;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.core.internal.optim.Dual;
import org.otolith.core.internal.optim.LeastSquaresMinimum;
import org.otolith.core.internal.statistics.RunsTest;

/** A production model as fitted. */
public record SurplusProductionEstimate(
    CatchAndIndexSeries history,
    SurplusProductionEstimator estimator,
    BiomassDynamics dynamics,
    BiomassTrajectory path,
    LeastSquaresMinimum minimum) {
  public SurplusProductionCurve curve() {
    return path.growth().curve();
  }

  public Dual biomass(int year) {
    return path.biomass().get(year - history.years().first());
  }

  public Dual f(int year) {
    return path.f().get(year - history.years().first());
  }

  /** Returns the biomass divided by the BMSY of that year's area. */
  public Dual relativeBiomass(int year) {
    return biomass(year).over(path.growth().bMsy()).times(1 / history.share(year));
  }

  public Dual relativeF(int year) {
    return f(year).over(path.growth().fMsy());
  }

  /** Returns the catchability of the first index. */
  public Dual q() {
    return path.q().values().iterator().next();
  }

  /**
   * Returns F per unit of effort. It is empty if there are no effort data, since the q of an index
   * need not apply to any effort.
   */
  public Optional<Double> effortQ() {
    return history.efforts().map(efforts -> q().value());
  }

  /** Returns the root mean square residual, on the scale of the fit. */
  public double sigma() {
    return Math.sqrt(
        path.fitted().stream()
            .mapToDouble(fitted -> fitted.residual() * fitted.residual())
            .average()
            .orElseThrow());
  }

  /** Returns the biomass on 1 January after the last catch. */
  public Dual nextBiomass() {
    return biomass(history.years().last() + 1);
  }

  /** Returns Walter's TAC for the next year, which is FMSY times the last year's biomass. */
  public Dual walterTac() {
    return path.growth().fMsy().times(biomass(history.years().last()));
  }

  /**
   * Returns the chance of as few runs as there are in the residuals of a series. Residuals that are
   * only rounding count as 0.
   */
  public static double chanceOfRuns(List<BiomassTrajectory.Fitted> series) {
    return RunsTest.chance(
        series.stream()
            .mapToDouble(BiomassTrajectory.Fitted::residual)
            .map(residual -> Math.abs(residual) < 1e-7 ? 0 : residual)
            .toArray());
  }

  public Dual effortMsy() {
    return path.growth().fMsy().over(q());
  }

  public Map<String, List<BiomassTrajectory.Fitted>> bySeries() {
    return path.fitted().stream()
        .collect(
            Collectors.groupingBy(
                BiomassTrajectory.Fitted::series, LinkedHashMap::new, Collectors.toList()));
  }

  /**
   * Returns the root of 1 - RSS / TSS, each series about its own mean, or 0 where a mean fits
   * better.
   */
  public double correlation() {
    DoubleUnaryOperator scale =
        estimator instanceof ObservationErrorEstimator ? Math::log : value -> value;
    double total = 0;
    double left = 0;
    for (List<BiomassTrajectory.Fitted> series : bySeries().values()) {
      total +=
          series.size()
              * StatUtils.populationVariance(
                  series.stream()
                      .mapToDouble(BiomassTrajectory.Fitted::observed)
                      .map(scale)
                      .toArray());
      left +=
          series.stream()
              .mapToDouble(
                  fitted ->
                      Math.pow(
                          scale.applyAsDouble(fitted.observed())
                              - scale.applyAsDouble(fitted.expected()),
                          2))
              .sum();
    }
    return Math.sqrt(Math.max(0, 1 - left / total));
  }

  /**
   * Returns a fit to the expected values with residuals drawn from those of the same series, each
   * widened by sqrt(n / (n - p)).
   */
  public SurplusProductionEstimate replicate(RandomGenerator random, Runnable poll) {
    double widening = Math.sqrt((double) minimum.observations() / minimum.freedom());
    Map<String, Map<Integer, Double>> drawn = new LinkedHashMap<>();
    bySeries()
        .forEach(
            (name, series) -> {
              double mean =
                  series.stream()
                      .mapToDouble(BiomassTrajectory.Fitted::residual)
                      .average()
                      .orElseThrow();
              Map<Integer, Double> values = new HashMap<>();
              series.forEach(
                  fitted ->
                      values.put(
                          fitted.year(),
                          estimator.observed(
                              fitted.expected(),
                              widening
                                  * (series.get(random.nextInt(series.size())).residual()
                                      - mean))));
              drawn.put(name, values);
            });
    return estimator.refit(this, drawn, poll);
  }
}
