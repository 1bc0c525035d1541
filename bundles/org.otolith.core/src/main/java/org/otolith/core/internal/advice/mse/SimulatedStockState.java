package org.otolith.core.internal.advice.mse;

/** A stock on 1 January. Totals are in tonnes, and without ages the biomass stands for the SSB. */
public interface SimulatedStockState {
  /**
   * One year's fishing.
   *
   * @param f with any that is fixed beside the rule
   */
  record Fished(double f, double caught, double ssb, SimulatedStockState next) {}

  double biomass();

  double ssb(double f);

  /** The highest F with which a target is sought. */
  double cap();

  Fished fish(double f, AnnualRandomDraws luck);

  /** The catch alone, which may take less work. */
  default double caught(double f, AnnualRandomDraws luck) {
    return fish(f, luck).caught();
  }

  /** As one who overrates it by this factor sees it. */
  SimulatedStockState times(double factor);
}
