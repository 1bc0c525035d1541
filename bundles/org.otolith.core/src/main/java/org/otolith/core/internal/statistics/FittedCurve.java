package org.otolith.core.internal.statistics;

/** A curve that was fitted by least squares. */
public interface FittedCurve {
  /** Returns the height of the curve at x, with the standard error of that mean. */
  EstimateWithError at(double x);

  GoodnessOfFit scatter();
}
