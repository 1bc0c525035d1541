package org.otolith.core.internal.strategy;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.otolith.core.internal.Baranov;
import org.otolith.core.internal.perrecruit.AgeClass;

/** An age-structured stock on 1 January. Its arrays never change. */
final class AgedState implements StockState {
  private final Aged model;
  private final double[] numbers;
  private final double[] weights;
  private final double[] values;

  /** The chance of recruits of age 0 that this year's SSB has yet to spawn; otherwise NaN. */
  private final double unspawned;

  AgedState(Aged model, double[] numbers, double[] weights, double[] values, double unspawned) {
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

  Aged model() {
    return model;
  }

  double weight(int place) {
    return weights[place];
  }

  /** With other numbers. Its past is scaled to match, so that the truth does not show through. */
  AgedState estimatedAs(double[] other) {
    AgedState scaled = times(Aged.biomass(other, weights) / biomass());
    return new AgedState(model, other, weights, scaled.values, Double.NaN);
  }

  /** With the recruits of age 0, which depend on F if it comes before spawning. */
  double[] numbers(double f) {
    double[] all = numbers.clone();
    if (!Double.isNaN(unspawned)) {
      all[0] = model.processes.relation().orElseThrow().quantile(ssb(numbers, f), unspawned);
    }
    return all;
  }

  @Override
  public double biomass() {
    return Aged.biomass(Double.isNaN(unspawned) ? numbers : numbers(0), weights);
  }

  @Override
  public double ssb(double f) {
    return ssb(Double.isNaN(unspawned) ? numbers : numbers(f), f);
  }

  private double ssb(double[] fish, double f) {
    double sum = 0;
    for (int i = 0; i < fish.length; i++) {
      double before = model.ages[i].fBeforeSpawning() * model.ages[i].selection();
      sum +=
          fish[i]
              * weights[i]
              * model.spawning[i]
              * (before == 0 ? 1 : Math.exp(-before * total(f)));
    }
    return sum;
  }

  private double total(double f) {
    return f * model.ruledShare + model.fixedF;
  }

  @Override
  public double cap() {
    return model.cap;
  }

  @Override
  public AgedState times(double factor) {
    double[] scaled = values.clone();
    Scope scope = model.processes.scope();
    for (int lag = 1; lag <= scope.depth(); lag++) {
      scaled[scope.slot(Scope.SSB, lag)] *= factor;
      scaled[scope.slot(Scope.BIOMASS, lag)] *= factor;
    }
    return new AgedState(
        model,
        Arrays.stream(numbers).map(one -> factor * one).toArray(),
        weights,
        scaled,
        unspawned);
  }

  @Override
  public double caught(double f, Luck luck) {
    return tally(f, Tally.NONE);
  }

  /** Goes through the year, and gives its catch. */
  double tally(double f, Tally tally) {
    return seasons(f, numbers(f), growing(), values.clone(), tally);
  }

  private double[] growing() {
    return model.processes.growth().isPresent() ? weights.clone() : weights;
  }

  @Override
  public Fished fish(double f, Luck luck) {
    double[] fish = numbers(f);
    double ssb = ssb(fish, f);
    double biomass = Aged.biomass(fish, weights);
    double[] grown = growing();
    double[] known = values.clone();
    double caught = seasons(f, fish, grown, known, Tally.NONE);
    known[Scope.SSB] = ssb;
    known[Scope.BIOMASS] = biomass;
    age(fish, grown);
    return new Fished(
        total(f),
        caught,
        ssb,
        model.opened(fish, grown, model.processes.scope().shifted(known), luck, Double.NaN));
  }

  /**
   * In each season the fish grow, and are then fished (eqs. 6 and 9 to 10). It changes the arrays.
   */
  private double seasons(double f, double[] fish, double[] grown, double[] known, Tally tally) {
    double sum = 0;
    Optional<ToDoubleFunction<double[]>> growth = model.processes.growth();
    for (int s = 0; s < model.seasons.size(); s++) {
      Aged.Part season = model.seasons.get(s);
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
        double dead = -Baranov.expm1(-z);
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
}
