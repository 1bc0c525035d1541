package org.otolith.core.internal.assessment.productionbudget;

import java.util.Arrays;
import org.otolith.core.internal.population.BaranovEquation;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;
import org.otolith.core.stock.YearAge;

/**
 * Rivard's (1980) components of production by year and age, in the unit of numbers times weight.
 */
public final class ProductionBudget {
  /** The components of production, each of which can be summed over ages. */
  public enum Part {
    RECRUITMENT,
    GROWTH,
    NATURAL_LOSS,
    YIELD,
    TOTAL,
    SURPLUS,
    NET,
    MEAN_BIOMASS
  }

  private final Population population;
  private final Stock stock;
  private final AgeMatrix midYear;
  private final AgeMatrix natural;
  private final AgeMatrix start;
  private final AgeMatrix end;

  /**
   * Builds the budget, or fails where there are fish without a weight. Weights beyond the stock's
   * years must be above 0.
   */
  public ProductionBudget(Population population, AgeMatrix weights) {
    this.population = population;
    stock = population.stock();
    natural = stock.require(StockQuantity.NATURAL_MORTALITY);
    midYear =
        AgeMatrix.of(
            weights.years(),
            stock.ages(),
            (year, age) -> {
              if (!stock.years().contains(year)) {
                return weights.at(year, age);
              }
              if (hasFish(year, age) && !(weights.at(year, age) > 0)) {
                YearAge cell = new YearAge(year, age);
                throw new AssessmentException(
                    "missing-value",
                    cell,
                    "the fish at "
                        + stock.describe(cell)
                        + " have no weight above 0, and production needs it; supply it, or narrow"
                        + " the stock");
              }
              return hasFish(year, age) ? weights.at(year, age) : Double.NaN;
            });
    StartOfYearWeights rule = new StartOfYearWeights(stock, midYear);
    start =
        AgeMatrix.of(
            stock.years(),
            stock.ages(),
            (year, age) -> {
              double weight = rule.start(year, age);
              if (hasFish(year, age) && Double.isNaN(weight)) {
                throw new AssessmentException(
                    "too-few-data",
                    "no cohort has weights in two years around age "
                        + age
                        + ", so its growth is unknown; production needs two years and two true"
                        + " ages");
              }
              return weight;
            });
    end = AgeMatrix.of(stock.years(), stock.ages(), rule::end);
  }

  private boolean hasFish(int year, int age) {
    return population.numbers().at(year, age) > 0;
  }

  public Stock stock() {
    return stock;
  }

  /** Returns one component of a year as a share of another, or NaN if the other is 0. */
  public double ratio(Part part, Part whole, int year) {
    return share(in(part, year), in(whole, year));
  }

  /** Returns an age's share of the growth of a year, or NaN if there was no growth. */
  public double growthShare(int year, int age) {
    return share(at(Part.GROWTH, year, age), in(Part.GROWTH, year));
  }

  private static double share(double part, double whole) {
    return whole == 0 ? Double.NaN : part / whole;
  }

  /**
   * Returns the years in which total production would replace the mean biomass, or NaN if it never
   * would.
   */
  public double turnoverYears(int year) {
    return in(Part.TOTAL, year) > 0 ? ratio(Part.MEAN_BIOMASS, Part.TOTAL, year) : Double.NaN;
  }

  /**
   * Returns a component of the first year, without the trace that rounding leaves where the parts
   * cancel, as they do at equilibrium.
   */
  public double atEquilibrium(Part part) {
    int year = stock.years().first();
    double amount = in(part, year);
    return Math.abs(amount) < 1e-12 * in(Part.MEAN_BIOMASS, year) ? 0 : amount;
  }

  public AgeMatrix startWeights() {
    return start;
  }

  /** Returns one component in one cell, or 0 where there are no fish. */
  public double at(Part part, int year, int age) {
    if (!hasFish(year, age)) {
      return 0;
    }
    double fish = population.numbers().at(year, age);
    double z = population.f().at(year, age) + natural.at(year, age);
    double meanBiomass = midYear.at(year, age) * fish * BaranovEquation.meanSurvival(z);
    double recruitment = age == stock.ages().first() ? fish * start.at(year, age) : 0; // Eq. 36
    double caught = midYear.at(year, age) * stock.catchNumbers().at(year, age); // Eq. 26
    double lost = natural.at(year, age) * meanBiomass; // Eq. 39
    double change = fish * (end.at(year, age) * Math.exp(-z) - start.at(year, age)); // Eq. 38
    return switch (part) {
      case RECRUITMENT -> recruitment;
      case GROWTH -> change + lost + caught; // Eq. 20
      case NATURAL_LOSS -> lost;
      case YIELD -> caught;
      case TOTAL -> recruitment + change + lost + caught; // Eq. 21
      case SURPLUS -> recruitment + change + caught; // Eq. 24
      case NET -> recruitment + change; // Eq. 23
      case MEAN_BIOMASS -> meanBiomass;
    };
  }

  public double in(Part part, int year) {
    return stock.ages().stream().mapToDouble(age -> at(part, year, age)).sum();
  }

  /** Returns the mean age of the fish on 1 January. A plus group counts as its first age. */
  public double meanAge(int year) {
    return meanAge(population.numbers(), year);
  }

  /** Returns the mean age of the catch, or NaN in a year without catch. */
  public double meanAgeOfCatch(int year) {
    return meanAge(stock.catchNumbers(), year);
  }

  private double meanAge(AgeMatrix fish, int year) {
    int[] ages = stock.ages().stream().filter(age -> fish.at(year, age) > 0).toArray();
    return Arrays.stream(ages).mapToDouble(age -> age * fish.at(year, age)).sum()
        / Arrays.stream(ages).mapToDouble(age -> fish.at(year, age)).sum();
  }
}
