package org.otolith.core.internal.observations.survey;

/**
 * A mean over strata.
 *
 * @param variance the variance of the mean; NaN if a stratum gives none
 * @param df Satterthwaite's degrees of freedom, rounded down; 0 if the variance is 0
 */
public record StratifiedMean(double mean, double variance, double df) {
  public double se() {
    return Math.sqrt(variance);
  }
}
