package org.otolith.core.internal.advice.mse;

import java.util.Optional;

/** The data of one run so far, and the fit that they lead to. */
public interface SimulatedAssessment {
  /** How many random errors a year's data take. */
  int samples();

  /** With the data of one more year, in which this stock was fished at this F. */
  SimulatedAssessment after(
      SimulatedStockState stock,
      double f,
      SimulatedStockState.Fished fished,
      AnnualRandomDraws luck);

  /**
   * The stock on the next 1 January as the fit has it; empty if the fit fails or does not converge.
   */
  Optional<SimulatedStockState> estimate(SimulatedStockState truth, Runnable poll);
}
