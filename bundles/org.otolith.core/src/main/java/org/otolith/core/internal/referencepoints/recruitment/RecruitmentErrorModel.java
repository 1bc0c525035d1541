package org.otolith.core.internal.referencepoints.recruitment;

/** How recruitment scatters about a curve. */
public enum RecruitmentErrorModel {
  LOGNORMAL,
  ADDITIVE;

  /** On the scale on which the scatter is normal. */
  public double scaled(double recruits) {
    return this == LOGNORMAL ? Math.log(recruits) : recruits;
  }
}
