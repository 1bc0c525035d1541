package org.otolith.core.internal.advice.mse;

import java.util.Optional;

/** The data of one run so far, and the fit that they lead to. */
public interface SimulatedAssessment {
  /** Returns the number of random errors that one year of data needs. */
  int samples();

  /**
   * Returns this assessment with the data of one more year, in which the stock was fished at this
   * F.
   */
  SimulatedAssessment after(
      SimulatedStockState stock,
      double f,
      SimulatedStockState.Fished fished,
      AnnualRandomDraws draws);

  /**
   * Returns the fit's estimate of the stock on the next 1 January, or empty if the fit fails or
   * does not converge.
   */
  Optional<SimulatedStockState> estimate(SimulatedStockState truth, Runnable poll);
}
