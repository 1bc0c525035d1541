package org.otolith.core.internal.observations.catchrate;

/** A catch rate or an index. Its variance is NaN where that is not known. */
public record CatchRate(double value, double variance) {
  public static final CatchRate NONE = new CatchRate(Double.NaN, Double.NaN);

  /**
   * Returns the standard error. The trace of variance that an exact fit leaves, of either sign,
   * counts as 0.
   */
  public double se() {
    return Math.abs(variance) < 1e-15 * value * value ? 0 : Math.sqrt(variance);
  }

  /**
   * Returns the factor between the rate and its 95% limits on the log scale, for a CV of at most 1.
   */
  public double limitFactor() {
    return Math.exp(1.96 * Math.min(1, se() / value));
  }
}
