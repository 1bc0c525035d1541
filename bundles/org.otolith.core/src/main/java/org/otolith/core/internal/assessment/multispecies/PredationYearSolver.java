package org.otolith.core.internal.assessment.multispecies;

import java.util.List;
import java.util.stream.IntStream;
import org.otolith.core.internal.population.BaranovEquation;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.CatchEquation;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;
import org.otolith.core.stock.YearAge;

/**
 * Solves one year for all species, by computing mean numbers and predation from each other until
 * they agree.
 */
final class PredationYearSolver {
  /** The iteration has converged when the sum of the squared changes falls below this. */
  private static final double SETTLED = 1e-24;

  private static final int MOST_ITERATIONS = 5000;
  private static final double MOST_PREDATION = 50;

  /** One age of one species. */
  static final class Group {
    final MultispeciesStock species;
    final int age;
    double numbers;
    double mean;
    double f;
    double predation;
    private final double caught;
    private final double residual;
    private final double weight;

    /** The numbers at the end of the year, or NaN where an assumed F starts the group. */
    private final double survivors;

    Group(MultispeciesStock species, int year, int age, double survivors) {
      this.species = species;
      this.age = age;
      this.survivors = survivors;
      Stock stock = species.stock();
      caught = stock.catchNumbers().at(year, age);
      residual = stock.find(StockQuantity.NATURAL_MORTALITY).orElseThrow().at(year, age);
      weight = stock.find(StockQuantity.STOCK_WEIGHT).orElseThrow().at(year, age);
      f = Double.isNaN(survivors) ? species.startingF().at(year, age) : 0;
      if (Double.isNaN(survivors) && !(caught > 0)) {
        throw new AssessmentException(
            "catch-needed",
            "the catch of "
                + species.name()
                + " at "
                + stock.describe(new YearAge(year, age))
                + " is 0, so an F there cannot start its cohort; narrow that stock, or lower its"
                + " plus group");
      }
    }

    private void solve(CatchEquation equation) {
      if (Double.isNaN(survivors)) {
        mean = caught / f;
        numbers = mean / BaranovEquation.meanSurvival(f + residual + predation);
        return;
      }
      if (equation == CatchEquation.EXACT) {
        f = BaranovEquation.fFromSurvivors(equation, caught, survivors, residual + predation);
      } else {
        double removed = caught + predation * mean;
        f =
            caught == 0
                ? 0
                : BaranovEquation.fFromSurvivors(equation, removed, survivors, residual)
                    * caught
                    / removed;
      }
      numbers = survivors * Math.exp(f + residual + predation(equation));
      mean = numbers * BaranovEquation.meanSurvival(Math.log(numbers / survivors));
    }

    /**
     * Returns the predation mortality. Pope's form divides the mortality other than residual M
     * between the catch and the eaten fish, by their numbers.
     */
    double predation(CatchEquation equation) {
      double eaten = predation * mean;
      return equation == CatchEquation.EXACT || Double.isNaN(survivors) || eaten == 0
          ? predation
          : BaranovEquation.fFromSurvivors(equation, caught + eaten, survivors, residual)
              * eaten
              / (caught + eaten);
    }

    double biomass() {
      return mean * weight;
    }
  }

  final List<Group> groups;
  private final int year;

  /** The preference of each predator group (row) for each prey group (column). */
  private final double[][] preference;

  PredationYearSolver(int year, List<Group> groups, CatchEquation equation, double firstPredation) {
    this.year = year;
    this.groups = groups;
    preference =
        groups.stream()
            .map(
                predator ->
                    groups.stream()
                        .mapToDouble(
                            prey ->
                                predator
                                    .species
                                    .diet()
                                    .map(diet -> diet.prey().get(prey.species.name()))
                                    .map(liking -> liking.of(year, predator.age, prey.age))
                                    .orElse(0.0))
                        .toArray())
            .toArray(double[][]::new);
    groups.forEach(group -> group.predation = firstPredation);
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double[] before = groups.stream().mapToDouble(group -> group.mean).toArray();
      groups.forEach(group -> group.solve(equation));
      double[] next = predation();
      double change = 0;
      for (int i = 0; i < next.length; i++) {
        Group group = groups.get(i);
        change += Math.pow(next[i] - group.predation, 2) + Math.pow(before[i] / group.mean - 1, 2);
        // Only half the step is taken, to damp oscillation: more predation means more prey, and so
        // less predation on each.
        group.predation =
            next[i] == 0 ? 0 : (Math.min(next[i], group.predation + 1) + group.predation) / 2;
      }
      if (change < SETTLED) {
        return;
      }
      if (!Double.isFinite(change)
          || groups.stream().anyMatch(group -> group.predation > MOST_PREDATION)) {
        break;
      }
    }
    throw new AssessmentException(
        "no-estimate",
        "predation in "
            + year
            + " settles at no value; the predators may need more than their prey can give, so check"
            + " the rations and add other food");
  }

  private double[] predation() {
    double[] rates = new double[groups.size()];
    for (int j = 0; j < rates.length; j++) {
      double pressure = pressure(j);
      for (int i = 0; pressure != 0 && i < rates.length; i++) {
        rates[i] += pressure * preference[j][i];
      }
    }
    return rates;
  }

  /** Returns the mortality that a group causes to a prey of preference 1. */
  private double pressure(int predator) {
    Group group = groups.get(predator);
    double prey = group.species.diet().isEmpty() ? 0 : prey(predator);
    return prey == 0
        ? 0
        : appetite(predator)
            * group.species.diet().orElseThrow().otherFood().shareFrom(prey, biomass())
            / prey;
  }

  double biomass() {
    return groups.stream().mapToDouble(Group::biomass).sum();
  }

  /** Returns the biomass of a group's prey, each times its preference. */
  double prey(int predator) {
    double sum = 0;
    for (int i = 0; i < groups.size(); i++) {
      sum += preference[predator][i] * groups.get(i).biomass();
    }
    return sum;
  }

  /** Returns all that a group eats in the year, in tonnes. */
  double appetite(int predator) {
    Group group = groups.get(predator);
    return group.mean
        * group.species.diet().map(diet -> diet.ration().at(year, group.age)).orElse(0.0);
  }

  /** Returns the tonnes of one species that another eats. */
  double eaten(String predator, String prey) {
    return of(predator)
        .mapToDouble(
            j ->
                pressure(j)
                    * of(prey).mapToDouble(i -> preference[j][i] * groups.get(i).biomass()).sum())
        .sum();
  }

  IntStream of(String species) {
    return IntStream.range(0, groups.size())
        .filter(i -> groups.get(i).species.name().equals(species));
  }
}
