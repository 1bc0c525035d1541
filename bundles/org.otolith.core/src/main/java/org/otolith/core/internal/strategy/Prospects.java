package org.otolith.core.internal.strategy;

import org.otolith.core.internal.forecast.Choice;
import org.otolith.core.internal.forecast.Season;
import org.otolith.core.internal.forecast.Target;

/** One year of a stock under some luck, as a target sees it. */
record Prospects(StockState stock, Luck luck, double lastCatch) implements Season {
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
  StockState after(double tonnes) {
    return stock.fish(Choice.of(new Target.Catch(tonnes), this).f(), luck).next();
  }
}
