package org.otolith.core.internal.strategy;

import java.util.Optional;

/**
 * What managers know of the stock.
 *
 * @param error the standard deviation of ln (estimate / truth)
 * @param lag the years between the stock that is estimated and the one that is fished
 * @param assessor a fit that is made again each year
 */
public record Knowledge(double error, int lag, Optional<Assessor> assessor) {
  public static final Knowledge PERFECT = new Knowledge(0, 0, Optional.empty());

  boolean isPerfect() {
    return error == 0 && lag == 0 && assessor.isEmpty();
  }
}
