package org.otolith.core.internal.optim;

/**
 * The settings of a fit's search for its minimum.
 *
 * @param poll is run often, and may throw to stop the fit
 * @param severalStarts false for a replicate of a fit whose starts are known to agree
 */
public record OptimizerSettings(Runnable poll, boolean severalStarts) {
  public static final OptimizerSettings THOROUGH = new OptimizerSettings(() -> {}, true);
}
