package org.otolith.core.internal.optim;

import java.util.List;

/**
 * A series of errors that share one weight, which is {@code emphasis / se^2}.
 *
 * @param errors the model less the observation, on the scale that is fitted
 */
public record WeightedResiduals(Kind kind, List<Dual> errors, double se, double emphasis) {
  /** The kinds of series, which differ in what is estimated from their errors. */
  public enum Kind {
    /** The mean of the errors, which gives ln q, is estimated, and their variance may be. */
    INDEX,
    /** The errors have a mean of 0, and their variance may be estimated. */
    CATCH,
    /** The errors are of shares that sum to 1, and so have one degree of freedom less. */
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

  /** Returns the unweighted sum of squares about the level. */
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

  WeightedResiduals withSe(double newSe) {
    return new WeightedResiduals(kind, errors, newSe, emphasis);
  }
}
