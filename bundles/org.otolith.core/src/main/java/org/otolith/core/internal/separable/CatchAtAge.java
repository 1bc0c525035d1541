package org.otolith.core.internal.separable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.otolith.core.internal.fit.Calibration;
import org.otolith.core.internal.fit.Estimate;
import org.otolith.core.internal.fit.Estimator;
import org.otolith.core.internal.fit.Misfit;
import org.otolith.core.internal.fit.ModelFit;
import org.otolith.core.internal.fit.Observations;
import org.otolith.core.internal.fit.Trial;
import org.otolith.core.internal.solve.Dual;
import org.otolith.core.internal.solve.LeastSquares;
import org.otolith.core.internal.solve.Minimum;
import org.otolith.core.internal.solve.Search;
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
public record CatchAtAge(
    List<Integer> blockStarts,
    int plateau,
    OptionalDouble terminalF,
    CatchErrors catchErrors,
    double indexSe,
    OptionalDouble leastSe)
    implements Estimator {
  private static final double[] STARTING_F = {0.3, 0.1, 0.9};

  /** The selection at one age in one block of years. */
  public record Selection(Span block, int age, Dual value) {}

  /** What it finds. */
  public record Fit(ModelFit model, Calibration calibration, List<Selection> selection) {}

  @Override
  public Estimate fit(Observations data, Search search) {
    return estimate(data, search).model().estimate();
  }

  public Fit estimate(Observations data, Search search) {
    Stock stock = data.stock();
    ForwardModel model = new ForwardModel(data, blockStarts, plateau, terminalF);
    Calibration calibration =
        new Calibration(data.indices(), model.run(Dual.constants(model.start(STARTING_F[0]))));
    Minimum minimum =
        new LeastSquares(
                Stream.concat(model.parameters.stream(), calibration.powers().stream()).toList(),
                at -> {
                  Trial trial = model.run(at);
                  return Stream.concat(
                          calibration.terms(trial, at, indexSe).stream(),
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
    Trial fitted = model.run(point);
    List<Misfit> misfits = new ArrayList<>();
    stock.years().stream()
        .forEach(
            year ->
                stock.ages().stream()
                    .filter(age -> stock.catchNumbers().at(year, age) > 0)
                    .forEach(
                        age ->
                            misfits.add(
                                Misfit.ofCatch(
                                    stock, year, age, fitted.caught(year, age).value()))));
    misfits.addAll(calibration.misfits(minimum));
    return new Fit(
        new ModelFit(
            fitted,
            minimum,
            misfits,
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
