package org.otolith.core.internal.advice.forecast;

/**
 * One projected year. What the biology cannot give is NaN.
 *
 * @param nextSsb if the same F goes on until the next spawning
 */
public record ProjectedYear(
    double recruits,
    double ssb,
    double biomass,
    double f,
    double caught,
    double nextSsb,
    Verdict verdict) {
  /** How F came about. */
  public enum Verdict {
    MET,
    /** A rule's F was lowered to keep its floor. */
    FLOOR,
    /** The TAC was held by its limits. */
    LIMITED,
    /** Even the highest F allowed falls short. */
    CAPPED,
    /** Even no fishing leaves too little. */
    CLOSED;

    public boolean isUnreachable() {
      return this == CAPPED || this == CLOSED;
    }
  }
}
