package org.otolith.core.internal.advice.mse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.core.internal.assessment.surplusproduction.BiomassTrajectory;
import org.otolith.core.internal.assessment.surplusproduction.CatchAndIndexSeries;
import org.otolith.core.internal.assessment.surplusproduction.EffortDrivenEstimator;
import org.otolith.core.internal.assessment.surplusproduction.ObservationErrorEstimator;
import org.otolith.core.internal.assessment.surplusproduction.SchnuteEstimator;
import org.otolith.core.internal.assessment.surplusproduction.SurplusProductionEstimate;
import org.otolith.core.internal.assessment.surplusproduction.SurplusProductionEstimator;
import org.otolith.core.internal.referencepoints.recruitment.RecruitmentErrorModel;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.Span;

/**
 * Adds a simulated year of catch, and of each index or the effort, to a production fit's data, and
 * fits them again.
 */
public final class SimulatedSurplusAssessment implements SimulatedAssessment {
  /**
   * An index that continues into the simulated years, with its catchability and the standard
   * deviation of its logarithm.
   */
  public record Series(String name, double q, double sd) {}

  private final SurplusProductionEstimate first;
  private final List<Series> series;
  private final double catchError;
  private final CatchAndIndexSeries history;

  private SimulatedSurplusAssessment(
      SurplusProductionEstimate first,
      List<Series> series,
      double catchError,
      CatchAndIndexSeries history) {
    this.first = first;
    this.series = series;
    this.catchError = catchError;
    this.history = history;
  }

  /**
   * Starts from a fit. Each index that reaches the fit's last year continues, with its past scatter
   * unless an error is given.
   */
  public static SimulatedSurplusAssessment of(
      SurplusProductionEstimate fit, Optional<Double> surveyError, double catchError) {
    List<Series> series = new ArrayList<>();
    boolean indexed = fit.estimator() instanceof ObservationErrorEstimator;
    fit.bySeries()
        .forEach(
            (name, fitted) -> {
              if (!indexed
                  || fitted.get(fitted.size() - 1).year() >= fit.history().years().last()) {

                series.add(
                    new Series(
                        name,
                        (indexed ? Objects.requireNonNull(fit.path().q().get(name)) : fit.q())
                            .value(),
                        surveyError.orElseGet(() -> scatter(fit.estimator(), fitted))));
              }
            });
    return new SimulatedSurplusAssessment(fit, List.copyOf(series), catchError, fit.history());
  }

  /** Returns the standard deviation of the logarithm of one year's observation. */
  private static double scatter(
      SurplusProductionEstimator estimator, List<BiomassTrajectory.Fitted> fitted) {
    double variance =
        StatUtils.variance(
            fitted.stream()
                .mapToDouble(
                    observation ->
                        estimator instanceof EffortDrivenEstimator
                            ? Math.log(observation.observed() / observation.expected())
                            : observation.residual())
                .filter(Double::isFinite)
                .toArray());
    // Each of Schnute's residuals holds the errors of two years.
    return Math.sqrt(estimator instanceof SchnuteEstimator ? variance / 2 : variance);
  }

  public List<Series> series() {
    return series;
  }

  @Override
  public int samples() {
    return series.size() + 1;
  }

  @Override
  public SimulatedAssessment after(
      SimulatedStockState stock,
      double f,
      SimulatedStockState.Fished fished,
      AnnualRandomDraws draws) {
    Span years = new Span(history.years().first(), history.years().last() + 1);
    IntToDoubleFunction catches =
        withAddedYear(
            history::caught, fished.caught() * Math.exp(catchError * draws.sample(series.size())));
    IntToDoubleFunction area =
        withAddedYear(history.area(), history.area().applyAsDouble(history.years().last()));
    if (!(first.estimator() instanceof ObservationErrorEstimator estimator)) {
      // An effort-driven fit takes its errors to be in the catch, and Schnute's in the catch rate.
      boolean inCatch = first.estimator() instanceof EffortDrivenEstimator;
      double error = Math.exp(series.get(0).sd * draws.sample(0));
      double effort = fished.f() / series.get(0).q / (inCatch ? 1 : error);
      catches =
          withAddedYear(
              history::caught, catches.applyAsDouble(years.last()) * (inCatch ? error : 1));
      return new SimulatedSurplusAssessment(
          first,
          series,
          catchError,
          new CatchAndIndexSeries(
              years, catches, Optional.of(withAddedYear(history::effort, effort)), Map.of(), area));
    }
    double seen =
        estimator.midYear() ? (stock.biomass() + fished.next().biomass()) / 2 : stock.biomass();
    Map<String, IntToDoubleFunction> indices = new LinkedHashMap<>();
    history.rates().forEach((name, index) -> indices.put(name, withAddedYear(index, Double.NaN)));
    for (int i = 0; i < series.size(); i++) {
      Series indexSeries = series.get(i);
      indices.put(
          indexSeries.name,
          withAddedYear(
              Objects.requireNonNull(history.rates().get(indexSeries.name)),
              indexSeries.q * seen * Math.exp(indexSeries.sd * draws.sample(i))));
    }
    return new SimulatedSurplusAssessment(
        first,
        series,
        catchError,
        new CatchAndIndexSeries(years, catches, Optional.empty(), indices, area));
  }

  private IntToDoubleFunction withAddedYear(IntToDoubleFunction values, double added) {
    int start = history.years().first();
    double[] extended =
        DoubleStream.concat(history.years().stream().mapToDouble(values), DoubleStream.of(added))
            .toArray();
    return year ->
        year >= start && year - start < extended.length ? extended[year - start] : Double.NaN;
  }

  @Override
  public Optional<SimulatedStockState> estimate(SimulatedStockState truth, Runnable poll) {
    try {
      SurplusProductionEstimate fit =
          history.years().equals(first.history().years()) ? first : refit(poll);
      double biomass = fit.biomass(history.years().last() + 1).value();
      SurplusOperatingModel thought =
          new SurplusOperatingModel(
              fit.curve(),
              fit.dynamics(),
              RecruitmentErrorModel.LOGNORMAL,
              0,
              ((SurplusOperatingModel.State) truth).model().mostF());
      return fit.minimum().fault().isEmpty() && biomass > 0
          ? Optional.of(thought.at(biomass))
          : Optional.empty();
    } catch (AssessmentException e) {
      return Optional.empty();
    }
  }

  /**
   * An observation-error fit starts from the first fit's answer, which saves its search for starts.
   */
  private SurplusProductionEstimate refit(Runnable poll) {
    if (!(first.estimator() instanceof ObservationErrorEstimator)) {
      return first.estimator().fit(history, poll);
    }
    Map<String, Map<Integer, Double>> observed = new LinkedHashMap<>();
    history
        .indices()
        .forEach(
            (name, index) ->
                observed.put(
                    name,
                    history.years().stream()
                        .boxed()
                        .collect(Collectors.toMap(year -> year, index::applyAsDouble))));
    return first
        .estimator()
        .refit(
            new SurplusProductionEstimate(
                history, first.estimator(), first.dynamics(), first.path(), first.minimum()),
            observed,
            poll);
  }
}
