package org.otolith.core.internal.advice.mixedfishery;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** The Schaefer line of catch rate on effort that results if the two stocks are treated as one. */
public record PooledSchaeferLine(double intercept, double slope) {
  /**
   * Fits the line by least squares through the equilibria at these efforts. It is empty unless the
   * line falls.
   */
  public static Optional<PooledSchaeferLine> through(TargetSwitchingFleet fleet, double[] efforts) {
    SimpleRegression line = new SimpleRegression();
    Arrays.stream(efforts).forEach(effort -> line.addData(effort, fleet.yieldAt(effort) / effort));
    return Optional.of(new PooledSchaeferLine(line.getIntercept(), line.getSlope()))
        .filter(pooled -> pooled.slope < 0);
  }

  /** Returns the effort at which the catch rate reaches 0. */
  public double limit() {
    return -intercept / slope;
  }

  public double effortMsy() {
    return limit() / 2;
  }

  public double rate(double effort) {
    return Math.max(0, intercept + slope * effort);
  }

  public double yieldAt(double effort) {
    return effort * rate(effort);
  }
}
