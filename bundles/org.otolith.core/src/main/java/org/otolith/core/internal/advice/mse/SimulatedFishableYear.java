package org.otolith.core.internal.advice.mse;

import org.otolith.core.internal.advice.forecast.ChosenF;
import org.otolith.core.internal.advice.forecast.FishableYear;
import org.otolith.core.internal.advice.forecast.FishingTarget;

/** One year of a simulated stock under given random draws, as a function of F. */
record SimulatedFishableYear(SimulatedStockState stock, AnnualRandomDraws draws, double lastCatch)
    implements FishableYear {
  @Override
  public double caught(double f) {
    return stock.caught(f, draws);
  }

  @Override
  public double ssb(double f) {
    return stock.ssb(f);
  }

  @Override
  public double nextSsb(double f) {
    return stock.fish(f, draws).next().ssb(f);
  }

  @Override
  public double cap() {
    return stock.cap();
  }

  @Override
  public double statusQuo() {
    throw new IllegalStateException("a strategy has no multiplier");
  }

  /** Returns the stock that remains once this catch, or as much of it as possible, is taken. */
  SimulatedStockState after(double tonnes) {
    return stock.fish(ChosenF.of(new FishingTarget.Catch(tonnes), this).f(), draws).next();
  }
}
