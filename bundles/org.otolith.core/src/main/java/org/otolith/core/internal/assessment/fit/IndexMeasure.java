package org.otolith.core.internal.assessment.fit;

/** The quantity to which an index is proportional. */
public enum IndexMeasure {
  NUMBERS,
  BIOMASS,
  /** Mature biomass at the time of the index. */
  SSB,
  /** Mean F. */
  EFFORT
}
