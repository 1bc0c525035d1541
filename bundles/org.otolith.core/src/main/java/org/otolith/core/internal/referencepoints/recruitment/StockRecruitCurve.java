package org.otolith.core.internal.referencepoints.recruitment;

import org.otolith.core.internal.statistics.TailProbabilities;

/**
 * A stock-recruit curve and the scatter about it. Parameters that the shape lacks are NaN.
 *
 * @param sigma the standard deviation of ln R, or of R if the noise is additive
 */
public record StockRecruitCurve(
    StockRecruitShape shape,
    double a,
    double b,
    double c,
    RecruitmentErrorModel noise,
    double sigma)
    implements EquilibriumRecruitment {
  /** Returns the median recruitment, which under lognormal noise lies below the mean. */
  @Override
  public double expected(double ssb) {
    return a * shape.at(ssb, b, c);
  }

  @Override
  public double quantile(double ssb, double chance) {
    double error = sigma * TailProbabilities.normal(chance);
    return noise == RecruitmentErrorModel.LOGNORMAL
        ? expected(ssb) * Math.exp(error)
        : Math.max(0, expected(ssb) + error);
  }

  @Override
  public double steepest() {
    return shape == StockRecruitShape.CONSTANT
        ? Double.POSITIVE_INFINITY
        : shape == StockRecruitShape.BEVERTON_HOLT ? a / b : a;
  }

  @Override
  public double equilibrium(double spawnersPerRecruit) {
    double gain = steepest() * spawnersPerRecruit;
    if (!(gain >= 1)) {
      return 0;
    }
    return switch (shape) {
      case RICKER -> Math.log(gain) / b;
      case BEVERTON_HOLT -> b * (gain - 1);
      case SHEPHERD -> b * Math.pow(gain - 1, 1 / c);
      case SEGMENTED -> b * gain;
      case CONSTANT -> a * spawnersPerRecruit;
    };
  }
}
