package org.otolith.core.internal.assessment.fit;

/** What an index is in proportion to. */
public enum IndexMeasure {
  NUMBERS,
  BIOMASS,
  /** Mature biomass at the time of the index. */
  SSB,
  /** Mean F. */
  EFFORT
}
