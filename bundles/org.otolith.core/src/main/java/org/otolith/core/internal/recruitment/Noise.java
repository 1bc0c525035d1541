package org.otolith.core.internal.recruitment;

/** How recruitment scatters about a curve. */
public enum Noise {
  LOGNORMAL,
  ADDITIVE;

  /** On the scale on which the scatter is normal. */
  public double scaled(double recruits) {
    return this == LOGNORMAL ? Math.log(recruits) : recruits;
  }
}
