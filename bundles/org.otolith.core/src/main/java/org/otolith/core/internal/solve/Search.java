package org.otolith.core.internal.solve;

/**
 * How hard a fit looks for its minimum.
 *
 * @param poll is run often, and may throw to stop the fit
 * @param severalStarts false for a replicate of a fit whose starts are known to agree
 */
public record Search(Runnable poll, boolean severalStarts) {
  public static final Search THOROUGH = new Search(() -> {}, true);
}
