package org.otolith.core.internal.referencepoints.recruitment;

/** The curves of recruits R on spawners S, each of which is a times a function of S, b and c. */
public enum StockRecruitShape {
  /** R = a S exp(-b S). */
  RICKER(2),
  /** R = a S / (b + S). */
  BEVERTON_HOLT(2),
  /** R = a S / (1 + (S / b)^c). */
  SHEPHERD(3),
  /** R = a min(S, b). */
  SEGMENTED(2),
  /** R = a. */
  CONSTANT(1);

  public final int parameters;

  StockRecruitShape(int parameters) {
    this.parameters = parameters;
  }

  /** Returns R / a at this SSB. */
  double at(double ssb, double b, double c) {
    return switch (this) {
      case RICKER -> ssb * Math.exp(-b * ssb);
      case BEVERTON_HOLT -> ssb / (b + ssb);
      case SHEPHERD -> ssb / (1 + Math.pow(ssb / b, c));
      case SEGMENTED -> Math.min(ssb, b);
      case CONSTANT -> 1;
    };
  }
}
