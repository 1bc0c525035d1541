package org.otolith.methods.internal.assessment.productionbudget;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.setting.Settings;
import org.otolith.core.internal.advice.forecast.StockProjection;
import org.otolith.core.internal.assessment.productionbudget.ProductionBudget;
import org.otolith.core.internal.optim.Dual;
import org.otolith.core.internal.population.BaranovEquation;
import org.otolith.core.internal.referencepoints.perrecruit.AgeClass;
import org.otolith.core.internal.referencepoints.perrecruit.ThompsonBellYield;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;
import org.otolith.methods.internal.shared.projection.ForecastProduct;
import org.otolith.methods.internal.shared.projection.ForecastYears;

/**
 * A stock that was projected and not fitted, laid out as production needs it.
 *
 * @param schedule that of each year, and of the one after
 */
record ProjectedPopulation(
    Span years,
    IntFunction<ThompsonBellYield> schedule,
    AgeMatrix.Cells numbers,
    IntToDoubleFunction f) {
  static ProjectedPopulation of(ForecastProduct forecast, String option) {
    StockProjection projection = forecast.of(option);
    ForecastYears horizon = forecast.horizon();
    int youngest = (int) forecast.schedule(horizon.first()).firstAge();
    return new ProjectedPopulation(
        horizon.fished(),
        forecast::schedule,
        (year, age) -> projection.numbers(horizon.place(year), age - youngest),
        year -> projection.in(horizon.place(year)).f());
  }

  /** One year of a stock at equilibrium. */
  static ProjectedPopulation steady(ThompsonBellYield schedule, double recruits, double f) {
    List<Dual> alive = schedule.numbers(Dual.of(f));
    return new ProjectedPopulation(
        new Span(1, 1),
        any -> schedule,
        (any, age) -> recruits * alive.get(age - (int) schedule.firstAge()).value(),
        any -> f);
  }

  /** The year before the first has the first's biology. */
  private AgeClass at(int year, int age) {
    ThompsonBellYield own = schedule.apply(Math.max(year, years.first()));
    return own.classes().get(age - (int) own.firstAge());
  }

  Population population() {
    ThompsonBellYield first = schedule.apply(years.first());
    Span ages = first.ages();
    AgeMatrix mortality =
        AgeMatrix.of(years, ages, (year, age) -> f.applyAsDouble(year) * at(year, age).selection());
    Stock stock =
        Stock.of(
                AgeMatrix.of(
                    years,
                    ages,
                    (year, age) ->
                        numbers.at(year, age)
                            * BaranovEquation.exploitation(
                                mortality.at(year, age), at(year, age).m())))
            .with(
                StockQuantity.NATURAL_MORTALITY,
                AgeMatrix.of(years, ages, (year, age) -> at(year, age).m()));
    return new Population(
        first.plusGroup() ? stock.withPlusGroup(ages.last()) : stock,
        AgeMatrix.of(years, ages, numbers),
        mortality);
  }

  /** The weights of a year more at each end tell how the first and last years' fish grow. */
  ProductionBudget production(ToDoubleFunction<AgeClass> weight, Settings step) {
    Population population = population();
    AgeMatrix weights =
        AgeMatrix.of(
            new Span(years.first() - 1, years.last() + 1),
            population.stock().ages(),
            (year, age) -> weight.applyAsDouble(at(year, age)));
    if (population.stock().trueAges().size() < 2) {
      throw new ProblemException(
          "too-few-data",
          step.place(),
          "production needs two true ages to tell growth from; add ages");
    }
    weights.ages().stream()
        .filter(age -> weights.years().stream().anyMatch(year -> !(weights.at(year, age) > 0)))
        .findFirst()
        .ifPresent(
            age -> {
              throw new ProblemException(
                  "missing-value",
                  step.place(),
                  "the fish of age %s have no weight above 0, and production needs it; supply it,"
                      + " or choose the other with weights = ...",
                  age);
            });
    return new ProductionBudget(population, weights);
  }
}
