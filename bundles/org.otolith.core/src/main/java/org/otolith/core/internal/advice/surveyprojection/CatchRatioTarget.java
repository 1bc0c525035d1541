package org.otolith.core.internal.advice.surveyprojection;

/**
 * The target of one year's fishing: a ratio of catch to index, a catch, or a ratio that the
 * analysis finds.
 */
public record CatchRatioTarget(Kind kind, double value) {
  /** The kinds of target. Only {@code RATIO} and {@code CATCH} use the target's value. */
  public enum Kind {
    RATIO,
    CATCH,
    LAST_RATIO,
    RATIO_01,
    RATIO_MAX
  }
}
