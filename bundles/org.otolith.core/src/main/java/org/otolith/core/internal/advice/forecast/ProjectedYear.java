package org.otolith.core.internal.advice.forecast;

/**
 * One projected year. A quantity that the stock's biology cannot give is NaN.
 *
 * @param nextSsb next year's SSB, if the same F goes on until spawning
 */
public record ProjectedYear(
    double recruits,
    double ssb,
    double biomass,
    double f,
    double caught,
    double nextSsb,
    Verdict verdict) {
  /** Tells whether the year's F meets its target, and if not, why. */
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
