package org.otolith.core.internal.observations.survey;

/**
 * A mean over strata.
 *
 * @param variance that of the mean; NaN if a stratum gives none
 * @param df Satterthwaite's, rounded down; 0 if there is no variance at all
 */
public record StratifiedMean(double mean, double variance, double df) {
  public double se() {
    return Math.sqrt(variance);
  }
}
