package org.otolith.core.internal.assessment.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.core.internal.optim.Dual;
import org.otolith.core.internal.population.PopulationBuilder;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;
import org.otolith.core.stock.Weighting;

/**
 * The numbers and F that some parameters imply, with their derivatives. It runs to 1 January after
 * the last catch, a year that takes the mortality and biology of the one before. A cell without
 * fish holds 0.
 */
public final class DifferentiablePopulation {
  private final Stock stock;
  private final AgeMatrix naturalMortality;
  private final int firstYear;
  private final int lastYear;
  private final int firstAge;
  private final Dual[][] numbers;
  private final Dual[][] f;

  public DifferentiablePopulation(Stock stock) {
    this.stock = stock;
    naturalMortality = needed(StockQuantity.NATURAL_MORTALITY);
    firstYear = stock.years().first();
    lastYear = stock.years().last();
    firstAge = stock.ages().first();
    numbers = new Dual[stock.years().size() + 1][stock.ages().size()];
    f = new Dual[stock.years().size()][stock.ages().size()];
    Stream.concat(Arrays.stream(numbers), Arrays.stream(f))
        .forEach(row -> Arrays.fill(row, Dual.ZERO));
  }

  public Stock stock() {
    return stock;
  }

  public void set(int year, int age, Dual fish, Dual mortality) {
    numbers[year - firstYear][age - firstAge] = fish;
    f[year - firstYear][age - firstAge] = mortality;
  }

  /**
   * Fills 1 January after the last catch with the survivors of the last year and these recruits.
   */
  public void close(Dual recruits) {
    numbers[lastYear + 1 - firstYear][0] = recruits;
    for (int age = firstAge + 1; age <= stock.ages().last(); age++) {
      numbers[lastYear + 1 - firstYear][age - firstAge] = arriving(lastYear + 1, age);
    }
  }

  /** Returns the survivors of the year before that reach this age in this year. */
  public Dual arriving(int year, int age) {
    Dual younger = left(year - 1, age - 1);
    return stock.hasPlusGroup() && age == stock.ages().last()
        ? younger.plus(left(year - 1, age))
        : younger;
  }

  /** Returns the fish of a cell that are alive at the end of its year. */
  public Dual left(int year, int age) {
    return DifferentiableCatchEquation.left(
        numbers(year, age), mortality(year, age), natural(year, age));
  }

  public Dual numbers(int year, int age) {
    return numbers[year - firstYear][age - firstAge];
  }

  public Dual mortality(int year, int age) {
    return f[Math.min(year, lastYear) - firstYear][age - firstAge];
  }

  public double natural(int year, int age) {
    return naturalMortality.at(Math.min(year, lastYear), age);
  }

  public Dual caught(int year, int age) {
    return DifferentiableCatchEquation.caught(
        numbers(year, age), mortality(year, age), natural(year, age));
  }

  /**
   * Returns the quantity to which one cell of an index is proportional. It is not above 0 if there
   * are no such fish, or they are unknown.
   */
  public Dual seenBy(AbundanceIndex index, int year, int column) {
    Span ages = index.covered(column);
    Dual sum = Dual.ZERO;
    for (int age = ages.first(); age <= ages.last(); age++) {
      double perFish =
          index.selection().getOrDefault(age, 1.0) * perFish(index.measure(), year, age);
      Dual fish = numbers(year, age);
      if (year > lastYear
          && (index.measure() == IndexMeasure.EFFORT
              || (age == firstAge && perFish != 0 && fish.value() == 0))) {
        return Dual.ZERO;
      }
      if (fish.value() != 0) {
        Dual seen =
            index.measure() == IndexMeasure.EFFORT
                ? mortality(year, age).times(1.0 / ages.size())
                : DifferentiableCatchEquation.during(
                    fish,
                    mortality(year, age),
                    natural(year, age),
                    index.fleet().start(),
                    index.fleet().end());
        sum = sum.plus(perFish == 1 ? seen : seen.times(perFish));
      }
    }
    return sum;
  }

  private double perFish(IndexMeasure measure, int year, int age) {
    int known = Math.min(year, lastYear);
    return switch (measure) {
      case NUMBERS, EFFORT -> 1;
      case BIOMASS -> needed(StockQuantity.STOCK_WEIGHT).at(known, age);
      case SSB -> {
        double mature = needed(StockQuantity.MATURITY).at(known, age);
        yield mature == 0 ? 0 : mature * needed(StockQuantity.STOCK_WEIGHT).at(known, age);
      }
    };
  }

  /** Returns the biomass on 1 January, or SSB at spawning time, as {@link Population} has them. */
  public Dual biomass(int year, IndexMeasure measure) {
    Dual sum = Dual.ZERO;
    for (int age = firstAge; age <= stock.ages().last(); age++) {
      Dual fish = numbers(year, age);
      double weight = perFish(measure, year, age);
      if (fish.value() > 0 && weight != 0) {
        Dual before =
            measure == IndexMeasure.SSB
                ? mortality(year, age)
                    .times(share(StockQuantity.F_BEFORE_SPAWNING, year, age))
                    .plus(natural(year, age) * share(StockQuantity.M_BEFORE_SPAWNING, year, age))
                : Dual.ZERO;
        sum = sum.plus(fish.times(weight).over(before.exp()));
      }
    }
    return sum;
  }

  /** Returns the mean F over those of these ages that have fish, or 0 if none has. */
  public Dual meanF(int year, IntStream ages, Weighting weighting) {
    Dual sum = Dual.ZERO;
    Dual weights = Dual.ZERO;
    for (int age : ages.toArray()) {
      if (numbers(year, age).value() != 0) {
        Dual weight = weighting == Weighting.PLAIN ? Dual.of(1) : numbers(year, age);
        sum = sum.plus(weight.times(mortality(year, age)));
        weights = weights.plus(weight);
      }
    }
    return weights.value() == 0 ? Dual.ZERO : sum.over(weights);
  }

  private double share(StockQuantity quantity, int year, int age) {
    return stock.find(quantity).map(values -> values.at(year, age)).orElse(0.0);
  }

  private AgeMatrix needed(StockQuantity quantity) {
    return stock.find(quantity).orElseGet(() -> stock.require(quantity));
  }

  /**
   * Returns the values without their derivatives, or fails at the first cell that is not finite.
   */
  public Population population() {
    PopulationBuilder table = new PopulationBuilder(stock);
    for (int year = firstYear; year <= lastYear; year++) {
      for (int age = firstAge; age <= stock.ages().last(); age++) {
        if (numbers(year, age).value() != 0 || !stock.trueAges().contains(age)) {
          table.set(year, age, numbers(year, age).value(), mortality(year, age).value());
        }
      }
    }
    return table.population();
  }
}
