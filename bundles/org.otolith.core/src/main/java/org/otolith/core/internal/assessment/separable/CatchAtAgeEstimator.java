package org.otolith.core.internal.assessment.separable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.core.internal.assessment.fit.DifferentiablePopulation;
import org.otolith.core.internal.assessment.fit.FittedObservation;
import org.otolith.core.internal.assessment.fit.IndexCalibration;
import org.otolith.core.internal.assessment.fit.LeastSquaresFit;
import org.otolith.core.internal.assessment.fit.PopulationEstimate;
import org.otolith.core.internal.assessment.fit.PopulationEstimator;
import org.otolith.core.internal.optim.Dual;
import org.otolith.core.internal.optim.LeastSquaresMinimum;
import org.otolith.core.internal.optim.LeastSquaresOptimizer;
import org.otolith.core.internal.optim.OptimizerSettings;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;

/**
 * A separable model, run forward and fitted to catches and indices.
 *
 * @param blockStarts the first year of each selection block but the first, in order
 * @param plateau the age from which selection is 1
 * @param terminalF fixes the last year's F at the plateau
 * @param leastSe if given, each series is weighted by its own variance, down to the square of this
 */
public record CatchAtAgeEstimator(
    List<Integer> blockStarts,
    int plateau,
    OptionalDouble terminalF,
    CatchErrorModel catchErrors,
    double indexSe,
    OptionalDouble leastSe)
    implements PopulationEstimator {
  private static final double[] STARTING_F = {0.3, 0.1, 0.9};

  /** The selection at one age in one block of years. */
  public record Selection(Span block, int age, Dual value) {}

  /** The result of a fit. */
  public record Fit(
      LeastSquaresFit model, IndexCalibration calibration, List<Selection> selection) {}

  @Override
  public PopulationEstimate fit(AssessmentData data, OptimizerSettings search) {
    return estimate(data, search).model().estimate();
  }

  public Fit estimate(AssessmentData data, OptimizerSettings search) {
    Stock stock = data.stock();
    ForwardSeparableModel model = new ForwardSeparableModel(data, blockStarts, plateau, terminalF);
    IndexCalibration calibration =
        new IndexCalibration(data.indices(), model.run(Dual.constants(model.start(STARTING_F[0]))));
    LeastSquaresMinimum minimum =
        new LeastSquaresOptimizer(
                Stream.concat(model.parameters.stream(), calibration.powers().stream()).toList(),
                trialPoint -> {
                  DifferentiablePopulation trial = model.run(trialPoint);
                  return Stream.concat(
                          calibration.terms(trial, trialPoint, indexSe).stream(),
                          catchErrors.terms(trial).stream())
                      .toList();
                },
                search)
            .solve(
                Arrays.stream(STARTING_F)
                    .mapToObj(model::start)
                    .map(calibration::withPowers)
                    .toList(),
                leastSe);
    List<Dual> point = minimum.point();
    DifferentiablePopulation fitted = model.run(point);
    List<FittedObservation> observations = new ArrayList<>();
    stock.years().stream()
        .forEach(
            year ->
                stock.ages().stream()
                    .filter(age -> stock.catchNumbers().at(year, age) > 0)
                    .forEach(
                        age ->
                            observations.add(
                                FittedObservation.ofCatch(
                                    stock, year, age, fitted.caught(year, age).value()))));
    observations.addAll(calibration.observations(minimum));
    return new Fit(
        new LeastSquaresFit(
            fitted,
            minimum,
            observations,
            model.assumedRecruits,
            Stream.concat(model.cautions.stream(), calibration.cautions().stream()).toList()),
        calibration,
        model.blocks.stream()
            .flatMap(
                block ->
                    stock.ages().stream()
                        .mapToObj(
                            age -> new Selection(block, age, model.selection(block, age, point))))
            .toList());
  }
}
