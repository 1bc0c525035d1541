package org.otolith.core.internal.strategy;

/** A stock on 1 January. Totals are in tonnes, and without ages the biomass stands for the SSB. */
public interface StockState {
  /**
   * One year's fishing.
   *
   * @param f with any that is fixed beside the rule
   */
  record Fished(double f, double caught, double ssb, StockState next) {}

  double biomass();

  double ssb(double f);

  /** The highest F with which a target is sought. */
  double cap();

  Fished fish(double f, Luck luck);

  /** The catch alone, which may take less work. */
  default double caught(double f, Luck luck) {
    return fish(f, luck).caught();
  }

  /** As one who overrates it by this factor sees it. */
  StockState times(double factor);
}
