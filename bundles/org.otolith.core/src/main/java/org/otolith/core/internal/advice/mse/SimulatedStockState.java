package org.otolith.core.internal.advice.mse;

/** A stock on 1 January. Totals are in tonnes, and without ages the biomass stands for the SSB. */
public interface SimulatedStockState {
  /**
   * The outcome of one year's fishing.
   *
   * @param f the total F, including any fixed F of the seasons
   */
  record Fished(double f, double caught, double ssb, SimulatedStockState next) {}

  double biomass();

  double ssb(double f);

  /** Returns the highest F that may be used to meet a target. */
  double cap();

  Fished fish(double f, AnnualRandomDraws draws);

  /** Returns the catch alone, which may take less work than {@link #fish}. */
  default double caught(double f, AnnualRandomDraws draws) {
    return fish(f, draws).caught();
  }

  /** Returns this stock scaled by a factor, to represent an error of assessment. */
  SimulatedStockState times(double factor);
}
