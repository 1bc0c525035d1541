package org.otolith.core.internal.observations.biology;

import java.util.List;
import java.util.Optional;
import org.otolith.core.internal.statistics.EstimateWithError;
import org.otolith.core.internal.statistics.LogisticRegression;
import org.otolith.core.internal.statistics.TailProbabilities;

/** A fitted logistic curve at one level of each factor. Without a curve, every number is NaN. */
public record LogisticOgive(Optional<LogisticRegression> curve, List<Integer> effects) {
  public double at(double x) {
    return LogisticRegression.inverseLogit(logit(x).value());
  }

  /** Returns the lower 95% limit, from that of the logit. */
  public double low(double x) {
    return limit(x, -TailProbabilities.NORMAL_95);
  }

  /** Returns the upper 95% limit, from that of the logit. */
  public double high(double x) {
    return limit(x, TailProbabilities.NORMAL_95);
  }

  public boolean rises() {
    return curve.isPresent() && curve.get().rises();
  }

  /** Returns the age or length at 50%, if the curve rises. */
  public EstimateWithError midpoint() {
    return rises() ? curve.orElseThrow().midpoint(effects) : EstimateWithError.NONE;
  }

  /** Returns the distance from 25% to 75%, if the curve rises. */
  public double range() {
    return rises() ? 2 * Math.log(3) / curve.orElseThrow().slope().value() : Double.NaN;
  }

  private EstimateWithError logit(double x) {
    return curve.map(fit -> fit.logit(x, effects)).orElse(EstimateWithError.NONE);
  }

  private double limit(double x, double errors) {
    EstimateWithError logit = logit(x);
    return LogisticRegression.inverseLogit(logit.value() + errors * logit.se());
  }
}
