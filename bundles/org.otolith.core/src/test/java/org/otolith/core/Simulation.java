package org.otolith.core;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;
import org.otolith.core.stock.YearAge;
import org.otolith.core.vpa.CohortStart;
import org.otolith.core.vpa.Fishing;

/** A population run forward from random recruits and mortalities, and the catches that it gives. */
public record Simulation(Stock stock, AgeMatrix numbers, AgeMatrix f, AgeMatrix m) {
  public static Simulation random(long seed, double mostM) {
    Random random = new Random(seed);
    int firstAge = random.nextInt(3);
    return of(
        random,
        new Span(1980, 1982 + random.nextInt(12)),
        new Span(firstAge, firstAge + 2 + random.nextInt(7)),
        mostM);
  }

  public static Simulation of(Random random, Span years, Span ages, double mostM) {
    AgeMatrix f = AgeMatrix.of(years, ages, (year, age) -> 0.02 + 1.3 * random.nextDouble());
    AgeMatrix m = AgeMatrix.of(years, ages, (year, age) -> mostM * random.nextDouble());
    Map<YearAge, Double> known = new HashMap<>();
    AgeMatrix numbers =
        AgeMatrix.of(
            years,
            ages,
            (year, age) -> {
              Double younger = known.get(new YearAge(year - 1, age - 1));
              double fish =
                  younger == null
                      ? 1e5 * Math.exp(random.nextGaussian())
                      : younger * Math.exp(-f.at(year - 1, age - 1) - m.at(year - 1, age - 1));
              known.put(new YearAge(year, age), fish);
              return fish;
            });
    AgeMatrix catches =
        AgeMatrix.of(
            years,
            ages,
            (year, age) -> {
              double z = f.at(year, age) + m.at(year, age);
              return numbers.at(year, age) * f.at(year, age) / z * (1 - Math.exp(-z));
            });
    return new Simulation(
        Stock.of(catches).with(StockQuantity.NATURAL_MORTALITY, m), numbers, f, m);
  }

  public List<YearAge> cells() {
    return stock.cohorts().stream().flatMap(List::stream).toList();
  }

  /** Returns starts from each cohort's true last F, multiplied by an error. */
  public List<CohortStart> starts(double error) {
    return stock.cohorts().stream()
        .map(cohort -> cohort.get(cohort.size() - 1))
        .map(
            cell ->
                CohortStart.fromF(cell, error * f.at(cell.year(), cell.age()), Fishing.INCOMPLETE))
        .toList();
  }
}
