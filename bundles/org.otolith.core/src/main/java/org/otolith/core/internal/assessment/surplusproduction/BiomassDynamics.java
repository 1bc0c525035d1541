package org.otolith.core.internal.assessment.surplusproduction;

/** The way in which a stock's biomass changes through a year. */
public enum BiomassDynamics {
  /**
   * Production and the catch are both reckoned from the biomass on 1 January, so F is a harvest
   * rate.
   */
  YEARLY,
  /** Production and fishing both go on all year, at a steady F. */
  CONTINUOUS
}
