package org.otolith.core.internal.assessment.catchsurvey;

import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.core.internal.assessment.fit.AbundanceIndex;
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.core.internal.assessment.fit.DifferentiablePopulation;
import org.otolith.core.internal.assessment.fit.FittedObservation;
import org.otolith.core.internal.assessment.fit.LeastSquaresFit;
import org.otolith.core.internal.assessment.fit.PopulationEstimate;
import org.otolith.core.internal.assessment.fit.PopulationEstimator;
import org.otolith.core.internal.optim.Dual;
import org.otolith.core.internal.optim.LeastSquaresMinimum;
import org.otolith.core.internal.optim.LeastSquaresOptimizer;
import org.otolith.core.internal.optim.ModelParameter;
import org.otolith.core.internal.optim.OptimizerSettings;
import org.otolith.core.internal.optim.WeightedResiduals;
import org.otolith.core.internal.population.AgeMatrices;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.YearAge;

/**
 * Collie and Sissenwine's (1983) model: an index P = q N at all ages, with errors of observation
 * and of process, where the catch is taken at the start of the year.
 *
 * @param weight the weight of the process errors; the default makes them independent of the index's
 *     unit
 */
public record CollieSissenwineEstimator(ProcessError processError, OptionalDouble weight)
    implements PopulationEstimator {
  /** The form of the error between P and the survivors of the year before. */
  public enum ProcessError {
    ADDITIVE,
    LOGNORMAL
  }

  /** The result of a fit. The process errors are empty in the first year and at the first age. */
  public record Fit(LeastSquaresFit model, Dual q, double weight, AgeMatrix processErrors) {}

  @Override
  public PopulationEstimate fit(AssessmentData data, OptimizerSettings search) {
    return estimate(data, search).model().estimate();
  }

  /** Fits the model. The data must hold one index, with all the years and ages of the stock. */
  public Fit estimate(AssessmentData data, OptimizerSettings search) {
    Stock stock = data.stock();
    AbundanceIndex index =
        data.indices().stream()
            .findFirst()
            .orElseThrow(
                () -> new AssessmentException("missing-setting", "the model needs an index"));
    List<YearAge> cells = AgeMatrices.cells(stock.years(), stock.ages()).toList();
    List<YearAge> observed =
        cells.stream().filter(cell -> index.values().at(cell.year(), cell.age()) > 0).toList();
    requireEachCohort(stock, observed);
    double meanIndex =
        observed.stream()
            .mapToDouble(cell -> index.values().at(cell.year(), cell.age()))
            .average()
            .orElseThrow();
    double meanCatch =
        cells.stream()
            .mapToDouble(cell -> stock.catchNumbers().at(cell.year(), cell.age()))
            .average()
            .orElseThrow();
    if (meanCatch == 0) {
      throw new AssessmentException(
          "catch-needed",
          "without any catch, nothing sets the scale of the index; supply the catches");
    }
    double used =
        weight.orElse(processError == ProcessError.ADDITIVE ? 1 / (meanIndex * meanIndex) : 1);
    List<double[]> starts =
        DoubleStream.of(0.25, 0.05, 0.6)
            .map(share -> share * meanIndex / meanCatch)
            .mapToObj(q -> start(stock, index, cells, q, meanIndex))
            .toList();
    LeastSquaresMinimum minimum =
        new LeastSquaresOptimizer(
                parameters(stock, cells, meanIndex, meanCatch),
                logValues ->
                    terms(
                        trial(stock, cells, logValues),
                        index,
                        observed,
                        cells,
                        logValues.get(0),
                        used),
                search)
            .solve(starts, OptionalDouble.empty());
    List<Dual> point = minimum.point();
    DifferentiablePopulation fitted = trial(stock, cells, point);
    List<FittedObservation> observations =
        IntStream.range(0, observed.size())
            .mapToObj(
                i ->
                    FittedObservation.of(
                        index,
                        observed.get(i).year(),
                        observed.get(i).age(),
                        -minimum.terms().get(0).errors().get(i).value()))
            .toList();
    return new Fit(
        new LeastSquaresFit(fitted, minimum, observations, Set.of(), List.of()),
        point.get(0).exp(),
        used,
        AgeMatrix.of(
            stock.years(),
            stock.ages(),
            (year, age) ->
                hasPreviousCell(stock, new YearAge(year, age))
                    ? processResidual(fitted, new YearAge(year, age), point.get(0)).value()
                    : Double.NaN));
  }

  /**
   * The unknowns are the fish that escape each catch, so that no trial has fewer than were caught.
   */
  private static List<ModelParameter> parameters(
      Stock stock, List<YearAge> cells, double meanIndex, double meanCatch) {
    return Stream.concat(
            Stream.of(
                ModelParameter.logOf(
                    "q", 1e-4 * meanIndex / meanCatch, 1e2 * meanIndex / meanCatch)),
            cells.stream()
                .map(
                    cell ->
                        ModelParameter.logOf(
                            "the fish that escape the catch at " + stock.describe(cell),
                            1e-7 * meanCatch,
                            1e8 * meanCatch)))
        .toList();
  }

  private List<WeightedResiduals> terms(
      DifferentiablePopulation trial,
      AbundanceIndex index,
      List<YearAge> observed,
      List<YearAge> cells,
      Dual logQ,
      double used) {
    return List.of(
        new WeightedResiduals(
            WeightedResiduals.Kind.FIXED,
            observed.stream()
                .map(
                    cell ->
                        trial
                            .numbers(cell.year(), cell.age())
                            .log()
                            .plus(logQ)
                            .plus(-Math.log(index.values().at(cell.year(), cell.age()))))
                .toList(),
            1,
            1),
        new WeightedResiduals(
            WeightedResiduals.Kind.FIXED,
            cells.stream()
                .filter(cell -> hasPreviousCell(trial.stock(), cell))
                .map(cell -> processResidual(trial, cell, logQ))
                .toList(),
            1,
            used));
  }

  private static void requireEachCohort(Stock stock, List<YearAge> observed) {
    for (List<YearAge> cohort : stock.cohorts()) {
      if (Collections.disjoint(cohort, observed)) {
        throw new AssessmentException(
            "cohort-not-started",
            cohort.get(0),
            "the index never sees the cohort of "
                + stock.describe(cohort.get(0))
                + ", so nothing tells its size; supply a value above 0, or narrow the stock");
      }
    }
  }

  private static double[] start(
      Stock stock, AbundanceIndex index, List<YearAge> cells, double q, double meanIndex) {
    return DoubleStream.concat(
            DoubleStream.of(q),
            cells.stream()
                .mapToDouble(
                    cell -> {
                      double seen = index.values().at(cell.year(), cell.age());
                      double fish = (seen > 0 ? seen : meanIndex) / q;
                      return Math.max(
                          fish - stock.catchNumbers().at(cell.year(), cell.age()), fish / 4);
                    }))
        .map(Math::log)
        .toArray();
  }

  private static DifferentiablePopulation trial(
      Stock stock, List<YearAge> cells, List<Dual> logValues) {
    DifferentiablePopulation trial = new DifferentiablePopulation(stock);
    for (int i = 0; i < cells.size(); i++) {
      YearAge cell = cells.get(i);
      Dual escaped = logValues.get(i + 1).exp();
      double caught = stock.catchNumbers().at(cell.year(), cell.age());
      trial.set(
          cell.year(),
          cell.age(),
          escaped.plus(caught),
          escaped.chain(
              Math.log1p(caught / escaped.value()),
              -caught / (escaped.value() * (escaped.value() + caught))));
    }
    return trial;
  }

  private static boolean hasPreviousCell(Stock stock, YearAge cell) {
    return cell.year() > stock.years().first() && cell.age() > stock.ages().first();
  }

  private Dual processResidual(DifferentiablePopulation trial, YearAge cell, Dual logQ) {
    Dual fish = trial.numbers(cell.year(), cell.age());
    Dual expected = trial.arriving(cell.year(), cell.age());
    return processError == ProcessError.ADDITIVE
        ? fish.minus(expected).times(logQ.exp())
        : fish.over(expected).log();
  }
}
