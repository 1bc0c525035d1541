package org.otolith.core.internal.advice.mse;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.otolith.core.internal.population.BaranovEquation;
import org.otolith.core.internal.referencepoints.perrecruit.AgeClass;
import org.otolith.core.internal.referencepoints.recruitment.AgeZeroRecruits;
import org.otolith.core.internal.referencepoints.recruitment.RecruitmentModel;

/** An age-structured stock on 1 January. Its arrays never change. */
final class AgeStockState implements SimulatedStockState {
  private final AgeOperatingModel model;
  private final double[] numbers;
  private final double[] weights;
  private final double[] values;

  /**
   * The probability drawn for recruits of age 0 that this year's SSB has yet to spawn, or NaN if
   * there are none.
   */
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

  /** Receives the F and the catch of one age in one season. */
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

  /**
   * Returns this state with estimated numbers. Its past totals are scaled to match, so that they do
   * not reveal the true stock.
   */
  AgeStockState estimatedAs(double[] estimatedNumbers) {
    AgeStockState scaled = times(AgeOperatingModel.biomass(estimatedNumbers, weights) / biomass());
    return new AgeStockState(model, estimatedNumbers, weights, scaled.values, Double.NaN);
  }

  /**
   * Returns the numbers with any recruits of age 0, which depend on F if fishing comes before
   * spawning.
   */
  double[] numbers(double f) {
    double[] withRecruits = Arrays.copyOf(numbers, numbers.length);
    if (!Double.isNaN(unspawned)) {
      RecruitmentModel relation = model.processes.relation().orElseThrow();
      withRecruits[0] =
          AgeZeroRecruits.spawned(
              ssb(numbers, f),
              weights[0] * model.perFish(f).spawning[0],
              ssb -> relation.quantile(ssb, unspawned));
    }
    return withRecruits;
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
        Arrays.stream(numbers).map(count -> factor * count).toArray(),
        weights,
        scaled,
        unspawned);
  }

  @Override
  public double caught(double f, AnnualRandomDraws draws) {
    return model.hasFormulas ? tally(f, Tally.NONE) : fishWithoutFormulas(f, numbers(f));
  }

  /** Fishes the year season by season, reports each age to the tally, and returns the catch. */
  double tally(double f, Tally tally) {
    return fishSeasons(f, numbers(f), weightsToGrow(), values.clone(), tally);
  }

  private double[] weightsToGrow() {
    return model.processes.growth().isPresent() ? weights.clone() : weights;
  }

  @Override
  public Fished fish(double f, AnnualRandomDraws draws) {
    double[] fish = numbers(f);
    double ssb = ssb(fish, f);
    double biomass = AgeOperatingModel.biomass(fish, weights);
    double[] grown = weightsToGrow();
    double[] known = model.hasFormulas ? values.clone() : values;
    double caught =
        model.hasFormulas
            ? fishSeasons(f, fish, grown, known, Tally.NONE)
            : fishWithoutFormulas(f, fish);
    age(fish, grown);
    return new Fished(
        model.total(f),
        caught,
        ssb,
        model.opened(
            fish, grown, model.processes.scope().shifted(known, ssb, biomass), draws, Double.NaN));
  }

  /**
   * Grows and then fishes the stock in each season (eqs. 6 and 9 to 10), and returns the catch. It
   * changes the arrays that are passed in.
   */
  private double fishSeasons(double f, double[] fish, double[] grown, double[] known, Tally tally) {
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
        double fAtAge = full == 0 ? 0 : full * model.selection(i, grown[i], known);
        double z = fAtAge + age.m() * season.length();
        double dead = -BaranovEquation.expm1(-z);
        double caught = fAtAge == 0 ? 0 : fish[i] * dead * fAtAge / z;
        double tonnes = fAtAge == 0 ? 0 : caught * weight;
        tally.add(i, fAtAge, caught, tonnes);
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

  /**
   * Fishes all seasons at once for a stock without formulas, and returns the catch. It changes the
   * numbers that are passed in.
   */
  private double fishWithoutFormulas(double f, double[] fish) {
    CatchAndSurvivalPerFish perFish = model.perFish(f);
    double sum = 0;
    for (int i = 0; i < fish.length; i++) {
      sum += fish[i] * perFish.caughtWeight[i];
      fish[i] *= perFish.survival[i];
    }
    return sum;
  }
}
