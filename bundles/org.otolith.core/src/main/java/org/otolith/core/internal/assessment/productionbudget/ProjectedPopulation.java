package org.otolith.core.internal.assessment.productionbudget;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.otolith.core.internal.optim.Dual;
import org.otolith.core.internal.population.BaranovEquation;
import org.otolith.core.internal.referencepoints.perrecruit.AgeClass;
import org.otolith.core.internal.referencepoints.perrecruit.ThompsonBellYield;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;

/**
 * A stock that was projected and not fitted, laid out as a production budget needs it.
 *
 * @param schedule the biology of each year, and of the year after the last
 */
public record ProjectedPopulation(
    Span years,
    IntFunction<ThompsonBellYield> schedule,
    AgeMatrix.Cells numbers,
    IntToDoubleFunction f) {
  /** Returns one year of a stock at equilibrium. */
  public static ProjectedPopulation steady(ThompsonBellYield schedule, double recruits, double f) {
    List<Dual> alive = schedule.numbers(Dual.of(f));
    return new ProjectedPopulation(
        new Span(1, 1),
        year -> schedule,
        (year, age) -> recruits * alive.get(age - (int) schedule.firstAge()).value(),
        year -> f);
  }

  /** The year before the first has the biology of the first. */
  private AgeClass at(int year, int age) {
    ThompsonBellYield biology = schedule.apply(Math.max(year, years.first()));
    return biology.classes().get(age - (int) biology.firstAge());
  }

  private Population population() {
    ThompsonBellYield first = schedule.apply(years.first());
    Span ages = first.ages();
    AgeMatrix mortality =
        AgeMatrix.of(years, ages, (year, age) -> f.applyAsDouble(year) * at(year, age).selection());
    AgeMatrix m = AgeMatrix.of(years, ages, (year, age) -> at(year, age).m());
    AgeMatrix.Cells caught =
        (year, age) ->
            numbers.at(year, age)
                * BaranovEquation.exploitation(mortality.at(year, age), m.at(year, age));
    Stock stock =
        Stock.of(AgeMatrix.of(years, ages, caught)).with(StockQuantity.NATURAL_MORTALITY, m);
    return new Population(
        first.plusGroup() ? stock.withPlusGroup(ages.last()) : stock,
        AgeMatrix.of(years, ages, numbers),
        mortality);
  }

  /**
   * Returns the budget. The weights of one more year at each end tell how the fish of the first and
   * last years grow.
   *
   * @throws AssessmentException if there are too few ages, or an age has no weight
   */
  public ProductionBudget budget(ToDoubleFunction<AgeClass> weight) {
    Population population = population();
    AgeMatrix weights =
        AgeMatrix.of(
            new Span(years.first() - 1, years.last() + 1),
            population.stock().ages(),
            (year, age) -> weight.applyAsDouble(at(year, age)));
    if (population.stock().trueAges().size() < 2) {
      throw new AssessmentException(
          "too-few-data", "production needs two true ages to tell growth from; add ages");
    }
    for (int age : weights.ages()) {
      if (weights.years().stream().anyMatch(year -> !(weights.at(year, age) > 0))) {
        throw new AssessmentException(
            "missing-value",
            "the fish of age "
                + age
                + " have no weight above 0, and production needs it; supply it, or choose the other"
                + " with weights = ...");
      }
    }
    return new ProductionBudget(population, weights);
  }
}
