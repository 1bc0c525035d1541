package org.otolith.core.internal.biology;

import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * An estimate.
 *
 * @param se its standard error; NaN if the data give none
 */
public record Estimated(double value, double se) {
  public static final Estimated NONE = exact(Double.NaN);

  /** Without a standard error. */
  public static Estimated exact(double value) {
    return new Estimated(value, Double.NaN);
  }

  /** By the delta method, from the derivatives by each parameter. */
  static Estimated of(double value, double[] slopes, RealMatrix covariance) {
    RealVector gradient = new ArrayRealVector(slopes, false);
    return new Estimated(
        value, Math.sqrt(Math.max(0, gradient.dotProduct(covariance.operate(gradient)))));
  }

  public Estimated times(double factor) {
    return new Estimated(value * factor, se * Math.abs(factor));
  }
}
