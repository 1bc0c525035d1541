package org.otolith.core.internal.advice.forecast;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.otolith.core.internal.optim.Dual;
import org.otolith.core.internal.population.BaranovEquation;
import org.otolith.core.internal.population.PopulationBuilder;
import org.otolith.core.internal.referencepoints.perrecruit.ThompsonBellYield;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;

/** Works out the numbers at age, above the first, on 1 January of a projection's first year. */
public final class StartingPopulation {
  private StartingPopulation() {}

  /** Returns the numbers that steady fishing and steady recruitment leave. */
  public static Map<Integer, Double> atEquilibrium(
      ThompsonBellYield schedule, double f, double recruits) {
    List<Dual> perRecruit = schedule.numbers(Dual.of(f));
    Map<Integer, Double> numbers = new TreeMap<>();
    for (int i = 1; i < schedule.ages().size(); i++) {
      numbers.put(schedule.ages().first() + i, recruits * perRecruit.get(i).value());
    }
    return numbers;
  }

  /** Returns the survivors of a fit's last year. Ages that the fit lacks have none. */
  public static Map<Integer, Double> afterFit(ThompsonBellYield schedule, Population population) {
    Stock stock = population.stock();
    return aged(
        schedule,
        age ->
            stock.ages().contains(age)
                ? PopulationBuilder.survivors(population, stock.years().last(), age)
                : 0);
  }

  /**
   * Returns the survivors of a year whose F at age is known, under the schedule's M.
   *
   * @param fish that year's numbers on 1 January, or else its catch at age
   */
  public static Map<Integer, Double> afterYear(
      ThompsonBellYield schedule,
      Map<Integer, Double> fAtAge,
      Map<Integer, Double> fish,
      boolean fishAreCatch) {
    return aged(
        schedule,
        age -> {
          double m = schedule.classes().get(age - schedule.ages().first()).m();
          double f = Objects.requireNonNull(fAtAge.get(age));
          return Objects.requireNonNull(fish.get(age))
              * Math.exp(-f - m)
              / (fishAreCatch ? BaranovEquation.exploitation(f, m) : 1);
        });
  }

  /** Moves the fish that are left at each age on to the next. A plus group also keeps its own. */
  private static Map<Integer, Double> aged(ThompsonBellYield schedule, IntToDoubleFunction left) {
    Span ages = schedule.ages();
    Map<Integer, Double> numbers = new TreeMap<>();
    for (int age = ages.first() + 1; age <= ages.last(); age++) {
      boolean plusGroup = schedule.plusGroup() && age == ages.last();
      numbers.put(age, left.applyAsDouble(age - 1) + (plusGroup ? left.applyAsDouble(age) : 0));
    }
    return numbers;
  }
}
