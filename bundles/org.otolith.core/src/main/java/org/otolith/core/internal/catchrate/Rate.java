package org.otolith.core.internal.catchrate;

/** A catch rate or an index. Its variance is NaN where that is not known. */
public record Rate(double value, double variance) {
  public static final Rate NONE = new Rate(Double.NaN, Double.NaN);
}
