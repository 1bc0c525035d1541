package org.otolith.core.internal.advice.mixedfishery;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** The Schaefer line of catch rate on effort that takes the two stocks for one. */
public record PooledSchaeferLine(double intercept, double slope) {
  /** By least squares through the equilibria at these efforts; empty unless it falls. */
  public static Optional<PooledSchaeferLine> through(TargetSwitchingFleet fleet, double[] efforts) {
    SimpleRegression line = new SimpleRegression();
    Arrays.stream(efforts).forEach(effort -> line.addData(effort, fleet.yieldAt(effort) / effort));
    return Optional.of(new PooledSchaeferLine(line.getIntercept(), line.getSlope()))
        .filter(own -> own.slope < 0);
  }

  /** The effort at which it reaches 0. */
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
