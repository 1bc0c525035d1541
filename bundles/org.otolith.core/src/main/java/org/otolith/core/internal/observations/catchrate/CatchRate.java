package org.otolith.core.internal.observations.catchrate;

/** A catch rate or an index. Its variance is NaN where that is not known. */
public record CatchRate(double value, double variance) {
  public static final CatchRate NONE = new CatchRate(Double.NaN, Double.NaN);
}
