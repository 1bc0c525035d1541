package org.otolith.core.internal.advice.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * The standard deviations of one option's projection, from its derivatives (Gascon 1988, eqs. 9 and
 * 10). The variance is that of the independent inputs plus that of the fit's parameters.
 */
public final class DeltaMethodForecast {
  /** The step in a fit's parameters, which are mostly logarithms. */
  public static final double STEP = 1e-4;

  /** The stock after a step up, and after a step down, in one parameter of the fit. */
  public record MovedStock(ProjectableStock above, ProjectableStock below) {}

  /**
   * The coefficients of variation of the inputs that vary independently.
   *
   * @param recruits empty to take the scatter of each year's source of recruits
   * @param firstRecruitsAreNumbers whether the first year's recruits were given with the numbers
   */
  public record InputErrors(
      double numbers,
      Optional<Double> recruits,
      double catchWeight,
      boolean firstRecruitsAreNumbers) {}

  private record Independent(double cv, ScalableForecastInput.Pair projections) {}

  private final List<FishingTarget> targets;
  private final List<ScalableForecastInput.Pair> byParameter = new ArrayList<>();
  private final ToDoubleFunction<double[]> varianceOfFit;
  private final List<Independent> independent = new ArrayList<>();

  /**
   * Projects the stock to either side of each parameter.
   *
   * @param varianceOfFit gives the variance of a quantity from its derivatives by the parameters
   */
  public DeltaMethodForecast(
      List<FishingTarget> targets,
      List<MovedStock> moved,
      ToDoubleFunction<double[]> varianceOfFit) {
    this.targets = targets;
    this.varianceOfFit = varianceOfFit;
    for (MovedStock stock : moved) {
      byParameter.add(
          new ScalableForecastInput.Pair(
              stock.above.project(targets), stock.below.project(targets), STEP));
    }
  }

  /** Adds the errors of the inputs of a stock with ages. */
  public void addInputs(AgeForecastScenario scenario, InputErrors errors) {
    StockProjection projection = new StockProjection(scenario, targets);
    for (ScalableForecastInput input : ScalableForecastInput.all(scenario)) {
      int place = input.place();
      double cv =
          switch (input.kind()) {
            case NUMBERS -> errors.numbers;
            case CATCH_WEIGHT -> errors.catchWeight;
            case RECRUITS ->
                place == 0 && errors.firstRecruitsAreNumbers
                    ? errors.numbers
                    : errors.recruits.orElseGet(
                        () -> scenario.recruitment().get(place).cv(projection.parents(place)));
            default -> 0;
          };
      if (cv > 0) {
        independent.add(new Independent(cv, input.vary(scenario, targets)));
      }
    }
  }

  /** Returns the standard deviation of a result in a year of the projection, counted from 0. */
  public double sd(int year, ToDoubleFunction<ProjectedYear> result) {
    double ofInputs =
        independent.stream()
            .mapToDouble(input -> Math.pow(input.cv * input.projections.slope(year, result), 2))
            .sum();
    double[] derivatives =
        byParameter.stream().mapToDouble(pair -> pair.slope(year, result)).toArray();
    return Math.sqrt(ofInputs + varianceOfFit.applyAsDouble(derivatives));
  }
}
