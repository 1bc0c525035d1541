package org.otolith.core.internal.advice.surveyprojection;

/**
 * What decides one year's fishing: a ratio of catch to index, a catch, or a ratio that the analysis
 * finds.
 */
public record CatchRatioTarget(Kind kind, double value) {
  /** Only the first two use the value. */
  public enum Kind {
    RATIO,
    CATCH,
    LAST_RATIO,
    RATIO_01,
    RATIO_MAX
  }
}
