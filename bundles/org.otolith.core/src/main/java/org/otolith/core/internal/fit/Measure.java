package org.otolith.core.internal.fit;

/** What an index is in proportion to. */
public enum Measure {
  NUMBERS,
  BIOMASS,
  /** Mature biomass at the time of the index. */
  SSB,
  /** Mean F. */
  EFFORT
}
