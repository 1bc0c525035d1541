package org.otolith.core.internal.advice.mse;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.otolith.core.internal.referencepoints.perrecruit.AgeClass;
import org.otolith.core.internal.referencepoints.perrecruit.ThompsonBellYield;

/**
 * An age-structured stock that is fished in seasons (Lett and Doubleday 1976). Numbers are
 * thousands, and weights kg.
 */
public final class AgeOperatingModel {
  /**
   * One fishing season.
   *
   * @param length its length as a share of the year
   * @param share its share of the F that the rule sets
   * @param fixedF the F that it has whatever the rule
   */
  public record Part(double length, double share, double fixedF) {}

  final ThompsonBellYield schedule;
  final List<Part> seasons;
  final PopulationProcesses processes;
  final AgeClass[] ages;
  final double[] stockWeights;

  /** The share of each age that is mature, and outlives M until spawning. */
  final double[] spawning;

  final double cap;
  final boolean hasFormulas;
  private final double fixedF;
  private final double ruledShare;

  /**
   * The most recently computed outcomes. They depend on F alone, so threads may safely overwrite
   * each other's.
   */
  private volatile @Nullable CatchAndSurvivalPerFish latest;

  /**
   * Builds the model from a schedule of whole ages.
   *
   * @param mostF the cap on the F of the most selected age, where F is solved for
   */
  public AgeOperatingModel(
      ThompsonBellYield schedule, List<Part> seasons, PopulationProcesses processes, double mostF) {
    this.schedule = schedule;
    this.seasons = List.copyOf(seasons);
    this.processes = processes;
    hasFormulas = processes.hasFormulas();
    ages = schedule.classes().toArray(AgeClass[]::new);
    stockWeights = Arrays.stream(ages).mapToDouble(AgeClass::stockWeight).toArray();
    spawning =
        Arrays.stream(ages)
            .mapToDouble(
                ageClass ->
                    ageClass.maturity() * Math.exp(-ageClass.mBeforeSpawning() * ageClass.m()))
            .toArray();
    cap = mostF / Arrays.stream(ages).mapToDouble(AgeClass::selection).max().orElseThrow();
    fixedF = seasons.stream().mapToDouble(Part::fixedF).sum();
    ruledShare = seasons.stream().mapToDouble(Part::share).sum();
  }

  /**
   * Returns a function that gives the stock of the first year from that year's random draws.
   *
   * @param numbers the numbers at age, with 0 at the first age
   * @param recruits the recruits of the first year, if they are known
   * @param values a {@link FormulaVariableLayout} with the year, and what is known of the years
   *     before
   */
  public Function<AnnualRandomDraws, SimulatedStockState> start(
      List<Double> numbers, Optional<Double> recruits, double[] values) {
    double[] fish = numbers.stream().mapToDouble(count -> count).toArray();
    double[] known = values.clone();
    return draws ->
        opened(fish.clone(), stockWeights, known.clone(), draws, recruits.orElse(Double.NaN));
  }

  /**
   * Starts a year by adding recruits to the survivors of the year before. The new state keeps the
   * arrays that are passed in.
   */
  AgeStockState opened(
      double[] numbers,
      double[] weights,
      double[] values,
      AnnualRandomDraws draws,
      double knownRecruits) {
    processes.draw(values, draws);
    observe(numbers, weights, values, PopulationProcesses.NEW_YEAR);
    int lag = (int) schedule.firstAge();
    double unspawned = Double.NaN;
    if (!Double.isNaN(knownRecruits)) {
      numbers[0] = knownRecruits;
    } else if (processes.recruits().isPresent()) {
      numbers[0] = processes.recruits().get().applyAsDouble(values);
    } else if (lag > 0) {
      numbers[0] =
          processes
              .relation()
              .orElseThrow()
              .quantile(
                  values[processes.scope().slot(FormulaVariableLayout.SSB, lag)], draws.chance());
    } else {
      unspawned = draws.chance();
    }
    return new AgeStockState(this, numbers, weights, values, unspawned);
  }

  /**
   * Writes the current SSB and biomass where the formulas read them, and updates the derived
   * variables.
   */
  void observe(double[] numbers, double[] weights, double[] values, int moment) {
    if (hasFormulas) {
      double mature = 0;
      for (int i = 0; i < ages.length; i++) {
        mature += numbers[i] * weights[i] * ages[i].maturity();
      }
      values[FormulaVariableLayout.SSB] = mature;
      values[FormulaVariableLayout.BIOMASS] = biomass(numbers, weights);
      processes.derive(values, moment);
    }
  }

  static double biomass(double[] numbers, double[] weights) {
    double sum = 0;
    for (int i = 0; i < numbers.length; i++) {
      sum += numbers[i] * weights[i];
    }
    return sum;
  }

  double atAge(ToDoubleFunction<double[]> formula, int place, double weight, double[] values) {
    values[FormulaVariableLayout.AGE] = ages[place].age();
    values[FormulaVariableLayout.WEIGHT] = weight;
    return formula.applyAsDouble(values);
  }

  double selection(int place, double weight, double[] values) {
    return processes.sizeSelection().isEmpty()
        ? ages[place].selection()
        : ages[place].selection() * atAge(processes.sizeSelection().get(), place, weight, values);
  }

  /** Returns the year's total F: the rule's F plus any fixed F of the seasons. */
  double total(double f) {
    return f * ruledShare + fixedF;
  }

  CatchAndSurvivalPerFish perFish(double f) {
    CatchAndSurvivalPerFish found = latest;
    if (found == null || found.f != f) {
      found = new CatchAndSurvivalPerFish(this, f);
      latest = found;
    }
    return found;
  }
}
