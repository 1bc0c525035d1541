package org.otolith.core.internal.population;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.otolith.core.internal.assessment.fit.AbundanceIndex;
import org.otolith.core.internal.assessment.fit.IndexMeasure;
import org.otolith.core.internal.assessment.fit.PopulationEstimate;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;

/**
 * A separable stock with known numbers, from which data can be drawn. Its selection is flat from
 * the fourth age, and it runs a year past the last catch. It shares no equation with the fits.
 */
final class World {
  final Span years;
  final Span ages;
  final boolean plusGroup;
  private final double[][] numbers;
  private final double[] levels;
  private final double[] natural;

  World(long seed, int yearCount, int ageCount, boolean plusGroup) {
    Random random = new Random(seed);
    years = new Span(1990, 1989 + yearCount);
    ages = new Span(1, ageCount);
    this.plusGroup = plusGroup;
    natural = ages.stream().mapToDouble(age -> 0.15 + 0.15 / age).toArray();
    levels =
        years.stream()
            .mapToDouble(
                year ->
                    (0.45 + 0.2 * Math.sin((year - 1990) / 4.0))
                        * Math.exp(0.1 * random.nextGaussian()))
            .toArray();
    numbers = new double[yearCount + 1][ageCount];
    for (int y = 0; y <= yearCount; y++) {
      for (int a = 0; a < ageCount; a++) {
        numbers[y][a] =
            y == 0 || a == 0
                ? 1e5 * Math.exp(0.5 * random.nextGaussian() - 0.5 * a)
                : left(1989 + y, a) + (plusGroup && a == ageCount - 1 ? left(1989 + y, a + 1) : 0);
      }
    }
  }

  static World random(long seed) {
    Random random = new Random(seed);
    return new World(seed, 12 + random.nextInt(8), 8 + random.nextInt(3), random.nextBoolean());
  }

  static double selection(int age) {
    return Math.min(1, age * age / 16.0);
  }

  static double weight(int age) {
    return 0.2 * Math.pow(age, 1.3);
  }

  static double maturity(int age) {
    return Math.min(1, Math.max(0, (age - 1.5) / 3));
  }

  int oldest() {
    return ages.last() - (plusGroup ? 1 : 0);
  }

  double numbers(int year, int age) {
    return numbers[year - 1990][age - 1];
  }

  double fishing(int year, int age) {
    return levels[Math.min(year, years.last()) - 1990] * selection(age);
  }

  double natural(int age) {
    return natural[age - 1];
  }

  double total(int year, int age) {
    return fishing(year, age) + natural(age);
  }

  double left(int year, int age) {
    return numbers(year, age) * Math.exp(-total(year, age));
  }

  double baranov(int year, int age) {
    return (numbers(year, age) - left(year, age)) * fishing(year, age) / total(year, age);
  }

  /**
   * Returns Pope's catch, except at the oldest ages, where an F starts a cohort by Baranov's
   * equation.
   */
  double pope(int year, int age) {
    return age >= oldest()
        ? baranov(year, age)
        : numbers(year, age) * (1 - Math.exp(-fishing(year, age))) * Math.exp(-natural(age) / 2);
  }

  double ssb(int year) {
    return ages.stream().mapToDouble(age -> numbers(year, age) * weight(age) * maturity(age)).sum();
  }

  /** Returns the mean numbers between two fractions of the year. */
  double during(int year, int age, double start, double end) {
    double z = total(year, age);
    return numbers(year, age)
        * (start == end
            ? Math.exp(-z * start)
            : (Math.exp(-z * start) - Math.exp(-z * end)) / (z * (end - start)));
  }

  Stock stock(AgeMatrix.Cells catches) {
    Stock stock =
        Stock.of(table(catches))
            .with(StockQuantity.NATURAL_MORTALITY, table((year, age) -> natural(age)))
            .with(StockQuantity.STOCK_WEIGHT, table((year, age) -> weight(age)))
            .with(StockQuantity.CATCH_WEIGHT, table((year, age) -> weight(age)))
            .with(StockQuantity.MATURITY, table((year, age) -> maturity(age)));
    return plusGroup ? stock.withPlusGroup(ages.last()) : stock;
  }

  AgeMatrix table(AgeMatrix.Cells cells) {
    return AgeMatrix.of(years, ages, cells);
  }

  /** Returns a survey of all true ages, with a q of 0.001 times the age. */
  AbundanceIndex survey(String name, double start, double end, AgeMatrix.Cells error) {
    return AbundanceIndex.of(
        new Fleet(
            name,
            AgeMatrix.of(
                years,
                new Span(1, oldest()),
                (year, age) -> 0.001 * age * during(year, age, start, end) * error.at(year, age)),
            start,
            end));
  }

  AbundanceIndex survey(double start, double end) {
    return survey("exact", start, end, (year, age) -> 1);
  }

  AbundanceIndex aggregate(
      IndexMeasure measure, Span summed, Span observed, double at, IntToDoubleFunction value) {
    return new AbundanceIndex(
        new Fleet(
            measure.name(),
            AgeMatrix.of(
                observed,
                new Span(summed.first(), summed.first()),
                (year, age) -> value.applyAsDouble(year)),
            at,
            at),
        measure,
        summed,
        true,
        Map.of(),
        1,
        -1);
  }

  void assertFoundBy(PopulationEstimate estimate) {
    assertThat(estimate.fault()).isEmpty();
    years.stream()
        .forEach(
            year ->
                ages.stream()
                    .forEach(
                        age -> {
                          assertThat(estimate.population().numbers().at(year, age))
                              .as("N at %d in %d", age, year)
                              .isCloseTo(numbers(year, age), withinPercentage(1e-4));
                          assertThat(estimate.population().f().at(year, age))
                              .as("F at %d in %d", age, year)
                              .isCloseTo(fishing(year, age), withinPercentage(1e-4));
                        }));
    assertThat(estimate.observations())
        .allMatch(observation -> Math.abs(observation.residual()) < 1e-6);
  }
}
