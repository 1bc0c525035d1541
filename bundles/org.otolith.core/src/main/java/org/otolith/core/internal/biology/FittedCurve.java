package org.otolith.core.internal.biology;

/** A curve that was fitted by least squares. */
public interface FittedCurve {
  /** Its height, with the standard error of that mean. */
  Estimated at(double x);

  Scatter scatter();
}
