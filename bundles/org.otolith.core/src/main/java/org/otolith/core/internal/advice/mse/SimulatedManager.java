package org.otolith.core.internal.advice.mse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.otolith.core.internal.advice.forecast.ChosenF;
import org.otolith.core.internal.advice.forecast.FishingTarget;

/** Sets the F of each year of one run, from what is known of the stock. */
final class SimulatedManager {
  private final HarvestStrategy strategy;
  private final ObservationModel observationModel;

  /**
   * The estimates of this year and those within the lag, the oldest first, and the catches between
   * them.
   */
  private final List<SimulatedStockState> estimates = new ArrayList<>(1);

  private final List<Double> catches = new ArrayList<>(0);

  private Optional<SimulatedAssessment> assessor;
  private double lastCatch;
  private int years;
  private int fits;
  private int failures;

  SimulatedManager(HarvestStrategy strategy, ObservationModel observationModel) {
    this.strategy = strategy;
    this.observationModel =
        strategy.control() instanceof HarvestStrategy.Steady
            ? ObservationModel.PERFECT
            : observationModel;
    assessor = this.observationModel.assessor();
    lastCatch = strategy.previousCatch();
  }

  int fits() {
    return fits;
  }

  int failures() {
    return failures;
  }

  /** Returns this year's estimate, even if the lag keeps it from being used until later. */
  SimulatedStockState estimate() {
    return estimates.get(estimates.size() - 1);
  }

  ChosenF decide(int year, SimulatedStockState stock, AnnualRandomDraws draws, Runnable poll) {
    if (!observationModel.isPerfect()) {
      estimates.add(assess(stock, draws, poll));
    }
    if (estimates.size() > observationModel.lag() + 1) {
      estimates.remove(0);
      catches.remove(0);
    }
    SimulatedFishableYear real = new SimulatedFishableYear(stock, draws, lastCatch);
    if (isInInterim()) {
      return ChosenF.of(strategy.interim().get(years), real);
    }
    if (strategy.control() instanceof HarvestStrategy.Steady steady) {
      return ChosenF.of(limited(steady.target()), real);
    }
    SimulatedStockState perceived = observationModel.isPerfect() ? stock : estimates.get(0);
    if (strategy.control() instanceof HarvestStrategy.Share share) {
      return ChosenF.of(
          limited(new FishingTarget.Catch(share.ofBiomass() * perceived.biomass())), real);
    }
    for (double caught : catches) {
      perceived =
          new SimulatedFishableYear(perceived, AnnualRandomDraws.MEDIAN, Double.NaN).after(caught);
    }
    SimulatedFishableYear planned =
        new SimulatedFishableYear(perceived, AnnualRandomDraws.MEDIAN, lastCatch);
    ChosenF advice =
        ChosenF.of(
            limited(((HarvestStrategy.Advised) strategy.control()).target().apply(year)), planned);
    if (observationModel.isPerfect() || advice.f() == 0) {
      return advice;
    }
    return ChosenF.of(new FishingTarget.Catch(planned.caught(advice.f())), real);
  }

  private FishingTarget limited(FishingTarget target) {
    return strategy.limits().isEmpty() || Double.isNaN(lastCatch)
        ? target
        : new FishingTarget.Limited(target, strategy.limits().get(), OptionalDouble.empty());
  }

  private SimulatedStockState assess(
      SimulatedStockState stock, AnnualRandomDraws draws, Runnable poll) {
    SimulatedStockState seen =
        observationModel.error() == 0
            ? stock
            : stock.times(Math.exp(observationModel.error() * draws.misjudgement()));
    if (assessor.isEmpty()) {
      return seen;
    }
    fits++;
    Optional<SimulatedStockState> fitted = assessor.get().estimate(stock, poll);
    if (fitted.isPresent()) {
      return fitted.get();
    }
    failures++;
    return years == 0
        ? stock
        : new SimulatedFishableYear(estimate(), AnnualRandomDraws.MEDIAN, Double.NaN)
            .after(lastCatch);
  }

  void learn(
      SimulatedStockState stock,
      double f,
      SimulatedStockState.Fished fished,
      AnnualRandomDraws draws) {
    lastCatch = fished.caught();
    if (!observationModel.isPerfect()) {
      catches.add(lastCatch);
    }
    years++;
    if (assessor.isPresent()) {
      assessor = Optional.of(assessor.get().after(stock, f, fished, draws));
    }
  }

  boolean isInInterim() {
    return years < strategy.interim().size();
  }

  boolean assesses() {
    return !observationModel.isPerfect();
  }
}
