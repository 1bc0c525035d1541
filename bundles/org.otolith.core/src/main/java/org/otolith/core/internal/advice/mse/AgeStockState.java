package org.otolith.core.internal.advice.mse;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.otolith.core.internal.population.BaranovEquation;
import org.otolith.core.internal.referencepoints.perrecruit.AgeClass;

/** An age-structured stock on 1 January. Its arrays never change. */
final class AgeStockState implements SimulatedStockState {
  private final AgeOperatingModel model;
  private final double[] numbers;
  private final double[] weights;
  private final double[] values;

  /** The chance of recruits of age 0 that this year's SSB has yet to spawn; otherwise NaN. */
  private final double unspawned;

  AgeStockState(
      AgeOperatingModel model,
      double[] numbers,
      double[] weights,
      double[] values,
      double unspawned) {
    this.model = model;
    this.numbers = numbers;
    this.weights = weights;
    this.values = values;
    this.unspawned = unspawned;
  }

  /** Hears what befalls one age in one season. */
  @FunctionalInterface
  interface Tally {
    Tally NONE = (place, f, caught, tonnes) -> {};

    void add(int place, double f, double caught, double tonnes);
  }

  AgeOperatingModel model() {
    return model;
  }

  double weight(int place) {
    return weights[place];
  }

  /** With other numbers. Its past is scaled to match, so that the truth does not show through. */
  AgeStockState estimatedAs(double[] other) {
    AgeStockState scaled = times(AgeOperatingModel.biomass(other, weights) / biomass());
    return new AgeStockState(model, other, weights, scaled.values, Double.NaN);
  }

  /** With the recruits of age 0, which depend on F if it comes before spawning. */
  double[] numbers(double f) {
    double[] all = Arrays.copyOf(numbers, numbers.length);
    if (!Double.isNaN(unspawned)) {
      all[0] = model.processes.relation().orElseThrow().quantile(ssb(numbers, f), unspawned);
    }
    return all;
  }

  @Override
  public double biomass() {
    return AgeOperatingModel.biomass(Double.isNaN(unspawned) ? numbers : numbers(0), weights);
  }

  @Override
  public double ssb(double f) {
    return ssb(Double.isNaN(unspawned) ? numbers : numbers(f), f);
  }

  private double ssb(double[] fish, double f) {
    double[] spawning = model.perFish(f).spawning;
    double sum = 0;
    for (int i = 0; i < fish.length; i++) {
      sum += fish[i] * weights[i] * spawning[i];
    }
    return sum;
  }

  @Override
  public double cap() {
    return model.cap;
  }

  @Override
  public AgeStockState times(double factor) {
    double[] scaled = values.clone();
    FormulaVariableLayout scope = model.processes.scope();
    for (int lag = 1; lag <= scope.depth(); lag++) {
      scaled[scope.slot(FormulaVariableLayout.SSB, lag)] *= factor;
      scaled[scope.slot(FormulaVariableLayout.BIOMASS, lag)] *= factor;
    }
    return new AgeStockState(
        model,
        Arrays.stream(numbers).map(one -> factor * one).toArray(),
        weights,
        scaled,
        unspawned);
  }

  @Override
  public double caught(double f, AnnualRandomDraws luck) {
    return model.hasFormulas ? tally(f, Tally.NONE) : plainYear(f, numbers(f));
  }

  /** Goes through the year, and gives its catch. */
  double tally(double f, Tally tally) {
    return seasons(f, numbers(f), growing(), values.clone(), tally);
  }

  private double[] growing() {
    return model.processes.growth().isPresent() ? weights.clone() : weights;
  }

  @Override
  public Fished fish(double f, AnnualRandomDraws luck) {
    double[] fish = numbers(f);
    double ssb = ssb(fish, f);
    double biomass = AgeOperatingModel.biomass(fish, weights);
    double[] grown = growing();
    double[] known = model.hasFormulas ? values.clone() : values;
    double caught =
        model.hasFormulas ? seasons(f, fish, grown, known, Tally.NONE) : plainYear(f, fish);
    age(fish, grown);
    return new Fished(
        model.total(f),
        caught,
        ssb,
        model.opened(
            fish, grown, model.processes.scope().shifted(known, ssb, biomass), luck, Double.NaN));
  }

  /**
   * In each season the fish grow, and are then fished (eqs. 6 and 9 to 10). It changes the arrays.
   */
  private double seasons(double f, double[] fish, double[] grown, double[] known, Tally tally) {
    double sum = 0;
    Optional<ToDoubleFunction<double[]>> growth = model.processes.growth();
    for (int s = 0; s < model.seasons.size(); s++) {
      AgeOperatingModel.Part season = model.seasons.get(s);
      model.observe(fish, grown, known, s);
      double full = f * season.share() + season.fixedF();
      for (int i = 0; i < fish.length; i++) {
        AgeClass age = model.ages[i];
        double weight = age.catchWeight();
        if (growth.isPresent()) {
          grown[i] *= Math.exp(season.length() * model.atAge(growth.get(), i, grown[i], known));
          weight *= grown[i] / age.stockWeight();
        }
        double own = full == 0 ? 0 : full * model.selection(i, grown[i], known);
        double z = own + age.m() * season.length();
        double dead = -BaranovEquation.expm1(-z);
        double caught = own == 0 ? 0 : fish[i] * dead * own / z;
        double tonnes = own == 0 ? 0 : caught * weight;
        tally.add(i, own, caught, tonnes);
        sum += tonnes;
        fish[i] *= 1 - dead;
      }
    }
    return sum;
  }

  /** Moves the survivors up an age, with their weights if those grow. */
  private void age(double[] fish, double[] grown) {
    int last = fish.length - 1;
    double oldest = model.schedule.plusGroup() ? fish[last] : 0;
    if (model.processes.growth().isPresent()) {
      double pooled =
          oldest > 0
              ? (oldest * grown[last] + fish[last - 1] * grown[last - 1])
                  / (oldest + fish[last - 1])
              : grown[last - 1];
      System.arraycopy(grown, 0, grown, 1, last);
      grown[last] = pooled;
      grown[0] = model.stockWeights[0];
    }
    System.arraycopy(fish, 0, fish, 1, last);
    fish[last] += oldest;
    fish[0] = 0;
  }

  /** The seasons of a stock without formulas, all at once. It changes the numbers. */
  private double plainYear(double f, double[] fish) {
    PerFishOutcomes each = model.perFish(f);
    double sum = 0;
    for (int i = 0; i < fish.length; i++) {
      sum += fish[i] * each.caughtWeight[i];
      fish[i] *= each.survival[i];
    }
    return sum;
  }
}
