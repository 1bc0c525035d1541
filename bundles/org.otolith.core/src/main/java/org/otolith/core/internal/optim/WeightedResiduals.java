package org.otolith.core.internal.optim;

import java.util.List;

/**
 * A series of errors that share one weight, which is {@code emphasis / se^2}.
 *
 * @param errors the model less the observation, on the scale that is fitted
 */
public record WeightedResiduals(Kind kind, List<Dual> errors, double se, double emphasis) {
  /** What a series leaves to be estimated. */
  public enum Kind {
    /** Its mean, which is ln q, is estimated too. Its variance may be. */
    INDEX,
    /** Its variance may be estimated. */
    CATCH,
    /** Shares that sum to 1, and so have one degree of freedom less. */
    SHARES,
    FIXED
  }

  public double weight() {
    return emphasis / (se * se);
  }

  public double level() {
    if (kind != Kind.INDEX) {
      return 0;
    }
    double sum = 0;
    for (Dual error : errors) {
      sum += error.value();
    }
    return sum / errors.size();
  }

  /** About the level, and unweighted. */
  public double squares() {
    double level = level();
    double sum = 0;
    for (Dual error : errors) {
      sum += (error.value() - level) * (error.value() - level);
    }
    return sum;
  }

  public int freedom() {
    return errors.size() - (kind == Kind.INDEX || kind == Kind.SHARES ? 1 : 0);
  }

  WeightedResiduals withSe(double other) {
    return new WeightedResiduals(kind, errors, other, emphasis);
  }
}
