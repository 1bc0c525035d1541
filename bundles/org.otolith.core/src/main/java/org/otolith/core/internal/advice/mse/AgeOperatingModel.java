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
   * One season.
   *
   * @param length as a share of the year
   * @param share of the F that the rule sets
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
   * The last that was asked for. It depends on its F alone, so threads may overwrite each other's.
   */
  private volatile @Nullable PerFishOutcomes latest;

  /**
   * Takes whole ages.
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
            .mapToDouble(one -> one.maturity() * Math.exp(-one.mBeforeSpawning() * one.m()))
            .toArray();
    cap = mostF / Arrays.stream(ages).mapToDouble(AgeClass::selection).max().orElseThrow();
    fixedF = seasons.stream().mapToDouble(Part::fixedF).sum();
    ruledShare = seasons.stream().mapToDouble(Part::share).sum();
  }

  /**
   * The stock of the first year.
   *
   * @param numbers with 0 at the first age
   * @param recruits those of the first year, if they are known
   * @param values a {@link FormulaVariableLayout} with the year, and what is known of the years
   *     before
   */
  public Function<AnnualRandomDraws, SimulatedStockState> start(
      List<Double> numbers, Optional<Double> recruits, double[] values) {
    double[] fish = numbers.stream().mapToDouble(one -> one).toArray();
    double[] known = values.clone();
    return luck ->
        opened(fish.clone(), stockWeights, known.clone(), luck, recruits.orElse(Double.NaN));
  }

  /** Adds the recruits to the survivors of the year before, in arrays that it then owns. */
  AgeStockState opened(
      double[] numbers,
      double[] weights,
      double[] values,
      AnnualRandomDraws luck,
      double knownRecruits) {
    processes.draw(values, luck);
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
                  values[processes.scope().slot(FormulaVariableLayout.SSB, lag)], luck.chance());
    } else {
      unspawned = luck.chance();
    }
    return new AgeStockState(this, numbers, weights, values, unspawned);
  }

  /** Shows the formulas the stock of one moment. */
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

  /** The year's F, with what is fixed beside the rule's. */
  double total(double f) {
    return f * ruledShare + fixedF;
  }

  PerFishOutcomes perFish(double f) {
    PerFishOutcomes found = latest;
    if (found == null || found.f != f) {
      found = new PerFishOutcomes(this, f);
      latest = found;
    }
    return found;
  }
}
