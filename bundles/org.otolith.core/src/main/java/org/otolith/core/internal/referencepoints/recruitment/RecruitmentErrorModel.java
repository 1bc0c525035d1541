package org.otolith.core.internal.referencepoints.recruitment;

/** The ways in which recruitment may scatter about a curve. */
public enum RecruitmentErrorModel {
  LOGNORMAL,
  ADDITIVE;

  /** Transforms recruits to the scale on which their scatter is normal. */
  public double scaled(double recruits) {
    return this == LOGNORMAL ? Math.log(recruits) : recruits;
  }
}
