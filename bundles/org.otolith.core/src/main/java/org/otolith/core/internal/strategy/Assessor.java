package org.otolith.core.internal.strategy;

import java.util.Optional;

/** The data of one run so far, and the fit that they lead to. */
public interface Assessor {
  /** How many random errors a year's data take. */
  int samples();

  /** With the data of one more year, in which this stock was fished at this F. */
  Assessor after(StockState stock, double f, StockState.Fished fished, Luck luck);

  /**
   * The stock on the next 1 January as the fit has it; empty if the fit fails or does not converge.
   */
  Optional<StockState> estimate(StockState truth, Runnable poll);
}
