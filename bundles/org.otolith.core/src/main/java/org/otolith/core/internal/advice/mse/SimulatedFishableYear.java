package org.otolith.core.internal.advice.mse;

import org.otolith.core.internal.advice.forecast.ChosenF;
import org.otolith.core.internal.advice.forecast.FishableYear;
import org.otolith.core.internal.advice.forecast.FishingTarget;

/** One year of a stock under some luck, as a target sees it. */
record SimulatedFishableYear(SimulatedStockState stock, AnnualRandomDraws luck, double lastCatch)
    implements FishableYear {
  @Override
  public double caught(double f) {
    return stock.caught(f, luck);
  }

  @Override
  public double ssb(double f) {
    return stock.ssb(f);
  }

  @Override
  public double nextSsb(double f) {
    return stock.fish(f, luck).next().ssb(f);
  }

  @Override
  public double cap() {
    return stock.cap();
  }

  @Override
  public double statusQuo() {
    throw new IllegalStateException("a strategy has no multiplier");
  }

  /** What is left once this catch is taken, or as much of it as can be. */
  SimulatedStockState after(double tonnes) {
    return stock.fish(ChosenF.of(new FishingTarget.Catch(tonnes), this).f(), luck).next();
  }
}
