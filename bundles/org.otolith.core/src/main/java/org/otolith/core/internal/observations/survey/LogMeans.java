package org.otolith.core.internal.observations.survey;

/** The stratified mean of ln(y + C), beside the arithmetic mean of the same catches. */
public record LogMeans(StratifiedMean logs, double constant, double arithmetic) {
  /** Returns the mean of the logarithms, transformed back in one way. */
  public double back(LogBackTransform way) {
    return way.of(logs.mean(), logs.variance(), constant);
  }
}
