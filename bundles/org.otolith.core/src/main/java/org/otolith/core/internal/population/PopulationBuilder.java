package org.otolith.core.internal.population;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.CatchEquation;
import org.otolith.core.stock.Caution;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;
import org.otolith.core.stock.YearAge;

/** Holds numbers and F while a method fills them in. Cells start empty. */
public final class PopulationBuilder {
  private final Stock stock;
  private final double[][] numbers;
  private final double[][] f;

  public PopulationBuilder(Stock stock) {
    this.stock = stock;
    numbers = new double[stock.years().size()][stock.ages().size()];
    f = new double[stock.years().size()][stock.ages().size()];
    for (int row = 0; row < numbers.length; row++) {
      Arrays.fill(numbers[row], Double.NaN);
      Arrays.fill(f[row], Double.NaN);
    }
  }

  public void set(int year, int age, double fish, double mortality) {
    if (!Double.isFinite(fish) || !Double.isFinite(mortality)) {
      YearAge cell = new YearAge(year, age);
      throw new AssessmentException(
          "no-estimate",
          cell,
          "the estimate at "
              + stock.describe(cell)
              + " leaves the range of numbers; check the catches, natural mortality and starting"
              + " values of its cohort");
    }
    numbers[year - stock.years().first()][age - stock.ages().first()] = fish;
    f[year - stock.years().first()][age - stock.ages().first()] = mortality;
  }

  public double numbers(int year, int age) {
    return numbers[year - stock.years().first()][age - stock.ages().first()];
  }

  public double mortality(int year, int age) {
    return f[year - stock.years().first()][age - stock.ages().first()];
  }

  /** Returns F at the oldest true age or, where that is 0 or empty, at the age below. */
  public double oldestMortality(int year) {
    Span ages = stock.trueAges();
    double oldest = mortality(year, ages.last());
    return oldest > 0 || ages.size() == 1 ? oldest : mortality(year, ages.last() - 1);
  }

  /**
   * Fills the plus group from its catch and this F. Call it year by year: where there was no
   * fishing the catch tells nothing, and last year's survivors stand in.
   */
  public Optional<Caution> setPlusGroup(int year, double plusF, double plusM) {
    YearAge cell = new YearAge(year, stock.ages().last());
    double caught = stock.catchNumbers().at(year, cell.age());
    if (plusF > 0) {
      set(year, cell.age(), caught / BaranovEquation.exploitation(plusF, plusM), plusF);
      return Optional.empty();
    }
    Caution unfished = unfishedPlusGroup(stock, year);
    Population known = population();
    set(
        year,
        cell.age(),
        survivors(known, year - 1, cell.age() - 1) + survivors(known, year - 1, cell.age()),
        0);
    return Optional.of(unfished);
  }

  public Population population() {
    return new Population(
        stock,
        AgeMatrix.of(stock.years(), stock.ages(), this::numbers),
        AgeMatrix.of(stock.years(), stock.ages(), this::mortality));
  }

  /** Works some cells of a cohort back from the survivors of the last. */
  public void workBack(List<YearAge> cells, double survivors, CatchEquation equation) {
    double fish = survivors;
    for (int i = cells.size() - 1; i >= 0; i--) {
      YearAge cell = cells.get(i);
      double m = natural(stock, cell.year(), cell.age());
      double mortality =
          BaranovEquation.fFromSurvivors(
              equation, stock.catchNumbers().at(cell.year(), cell.age()), fish, m);
      fish *= Math.exp(mortality + m);
      set(cell.year(), cell.age(), fish, mortality);
    }
  }

  /** Returns the fish of a cell that are alive at the end of its year, or 0 if it is empty. */
  public static double survivors(Population population, int year, int age) {
    double fish = population.numbers().at(year, age);
    return fish > 0
        ? fish * Math.exp(-population.f().at(year, age) - natural(population.stock(), year, age))
        : 0;
  }

  private static double natural(Stock stock, int year, int age) {
    return stock.find(StockQuantity.NATURAL_MORTALITY).orElseThrow().at(year, age);
  }

  /**
   * Returns the caution for a year in which the plus group gets no F, or fails if last year's
   * survivors cannot stand in.
   */
  public static Caution unfishedPlusGroup(Stock stock, int year) {
    YearAge cell = new YearAge(year, stock.ages().last());
    String unfished =
        "the plus group takes its F from the oldest true ages, and in " + year + " they have none";
    if (stock.catchNumbers().at(year, cell.age()) > 0 || year == stock.years().first()) {
      throw new AssessmentException(
          "catch-needed",
          cell,
          unfished
              + ", so its numbers cannot be found; lower the plus group or leave that year out");
    }
    return Caution.at(
        "plus-group-without-catch",
        cell,
        "%s; its numbers are the survivors of the year before",
        unfished);
  }

  /** Returns the caution for a cohort that is left empty because it has no catch. */
  public static Caution neverCaught(Stock stock, YearAge cell) {
    return Caution.at(
        "cohort-without-catch",
        cell,
        "the cohort of %s has no catch, so its cells are empty and add nothing to biomass",
        stock.describe(cell));
  }
}
