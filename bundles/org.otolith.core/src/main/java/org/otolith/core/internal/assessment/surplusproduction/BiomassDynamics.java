package org.otolith.core.internal.assessment.surplusproduction;

/** How a stock's biomass moves through a year. */
public enum BiomassDynamics {
  /**
   * Production and the catch are both reckoned from the biomass on 1 January, so F is a harvest
   * rate.
   */
  YEARLY,
  /** Both go on all year, at a steady F. */
  CONTINUOUS
}
