package org.otolith.core.internal.statistics;

import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * An estimate with its standard error.
 *
 * @param se its standard error; NaN if the data give none
 */
public record EstimateWithError(double value, double se) {
  public static final EstimateWithError NONE = exact(Double.NaN);

  /** Returns a value that has no standard error. */
  public static EstimateWithError exact(double value) {
    return new EstimateWithError(value, Double.NaN);
  }

  /**
   * Returns a value with its standard error by the delta method, from its derivatives by each
   * parameter.
   */
  public static EstimateWithError of(double value, double[] slopes, RealMatrix covariance) {
    RealVector gradient = new ArrayRealVector(slopes, false);
    return new EstimateWithError(
        value, Math.sqrt(Math.max(0, gradient.dotProduct(covariance.operate(gradient)))));
  }

  public EstimateWithError times(double factor) {
    return new EstimateWithError(value * factor, se * Math.abs(factor));
  }
}
