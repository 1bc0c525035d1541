package org.otolith.core.internal.observations.survey;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/** The catches of some sets that count alike, such as those of one stratum. */
public final class CatchSummary {
  private final double[] catches;
  private final MeanAndVariance arithmetic;

  public CatchSummary(double[] catches) {
    this.catches = catches.clone();
    arithmetic = MeanAndVariance.of(catches);
  }

  public int sets() {
    return catches.length;
  }

  /** Returns how many of the sets caught anything. */
  public int withCatch() {
    return (int) Arrays.stream(catches).filter(caught -> caught > 0).count();
  }

  public double sum() {
    return StatUtils.sum(catches);
  }

  public double mean() {
    return arithmetic.mean();
  }

  /** Returns the standard error of the mean. */
  public double se() {
    return Math.sqrt(arithmetic.variance());
  }

  /** Returns the variance between the sets. */
  public double variance() {
    return arithmetic.betweenSets();
  }

  public MeanAndVariance delta() {
    return MeanAndVariance.delta(catches);
  }

  /** Returns the variance of the delta estimate over that of the arithmetic mean. */
  public double efficiency() {
    return TowInfluence.share(delta().variance(), arithmetic.variance());
  }
}
