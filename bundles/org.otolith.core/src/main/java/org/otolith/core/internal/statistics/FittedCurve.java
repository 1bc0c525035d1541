package org.otolith.core.internal.statistics;

/** A curve that was fitted by least squares. */
public interface FittedCurve {
  /** Its height, with the standard error of that mean. */
  EstimateWithError at(double x);

  GoodnessOfFit scatter();
}
