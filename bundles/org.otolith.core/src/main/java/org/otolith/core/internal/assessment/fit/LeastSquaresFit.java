package org.otolith.core.internal.assessment.fit;

import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import org.otolith.core.internal.optim.Dual;
import org.otolith.core.internal.optim.LeastSquaresMinimum;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Caution;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.Stock;

/**
 * The outcome of a fit by least squares.
 *
 * @param trial the population, as a function of the minimum's parameters
 * @param assumedRecruits the years whose recruits no observation bears on
 */
public record LeastSquaresFit(
    DifferentiablePopulation trial,
    LeastSquaresMinimum minimum,
    List<FittedObservation> observations,
    Set<Integer> assumedRecruits,
    List<Caution> cautions) {
  /** Returns the population, to first order, after a small step in one parameter. */
  public Population moved(Population fitted, int parameter, double step) {
    ToDoubleBiFunction<Double, Dual> move = (value, dual) -> value + step * dual.slope(parameter);
    Stock stock = fitted.stock();
    return new Population(
        stock,
        AgeMatrix.of(
            stock.years(),
            stock.ages(),
            (year, age) ->
                move.applyAsDouble(fitted.numbers().at(year, age), trial.numbers(year, age))),
        AgeMatrix.of(
            stock.years(),
            stock.ages(),
            (year, age) ->
                move.applyAsDouble(fitted.f().at(year, age), trial.mortality(year, age))));
  }

  public PopulationEstimate estimate() {
    return new PopulationEstimate(
        trial.population(), observations, minimum.estimated(), minimum.fault());
  }
}
