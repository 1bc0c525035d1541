package org.otolith.core.internal.advice.mse;

import java.util.Optional;

/**
 * What managers know of the stock.
 *
 * @param error the standard deviation of ln (estimate / truth)
 * @param lag the years between the stock that is estimated and the one that is fished
 * @param assessor a fit that is made again each year
 */
public record ObservationModel(double error, int lag, Optional<SimulatedAssessment> assessor) {
  public static final ObservationModel PERFECT = new ObservationModel(0, 0, Optional.empty());

  boolean isPerfect() {
    return error == 0 && lag == 0 && assessor.isEmpty();
  }
}
