package org.otolith.methods.internal.production;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.otolith.core.internal.Baranov;
import org.otolith.core.internal.forecast.Projection;
import org.otolith.core.internal.perrecruit.AgeClass;
import org.otolith.core.internal.perrecruit.Schedule;
import org.otolith.core.internal.production.Production;
import org.otolith.core.internal.solve.Dual;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.engine.internal.method.Settings;
import org.otolith.methods.internal.forecast.Forecast;
import org.otolith.methods.internal.forecast.Horizon;

/**
 * A stock that was projected and not fitted, laid out as production needs it.
 *
 * @param schedule that of each year, and of the one after
 */
record Projected(
    Span years, IntFunction<Schedule> schedule, AgeMatrix.Cells numbers, IntToDoubleFunction f) {
  static Projected of(Forecast forecast, String option) {
    Projection projection = forecast.of(option);
    Horizon horizon = forecast.horizon();
    int youngest = (int) forecast.schedule(horizon.first()).firstAge();
    return new Projected(
        horizon.fished(),
        forecast::schedule,
        (year, age) -> projection.numbers(horizon.place(year), age - youngest),
        year -> projection.in(horizon.place(year)).f());
  }

  /** One year of a stock at equilibrium. */
  static Projected steady(Schedule schedule, double recruits, double f) {
    List<Dual> alive = schedule.numbers(Dual.of(f));
    return new Projected(
        new Span(1, 1),
        any -> schedule,
        (any, age) -> recruits * alive.get(age - (int) schedule.firstAge()).value(),
        any -> f);
  }

  /** The year before the first has the first's biology. */
  private AgeClass at(int year, int age) {
    Schedule own = schedule.apply(Math.max(year, years.first()));
    return own.classes().get(age - (int) own.firstAge());
  }

  Population population() {
    Schedule first = schedule.apply(years.first());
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
                            * Baranov.exploitation(mortality.at(year, age), at(year, age).m())))
            .with(
                StockQuantity.NATURAL_MORTALITY,
                AgeMatrix.of(years, ages, (year, age) -> at(year, age).m()));
    return new Population(
        first.plusGroup() ? stock.withPlusGroup(ages.last()) : stock,
        AgeMatrix.of(years, ages, numbers),
        mortality);
  }

  /** The weights of a year more at each end tell how the first and last years' fish grow. */
  Production production(ToDoubleFunction<AgeClass> weight, Settings step) {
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
    return new Production(population, weights);
  }
}
