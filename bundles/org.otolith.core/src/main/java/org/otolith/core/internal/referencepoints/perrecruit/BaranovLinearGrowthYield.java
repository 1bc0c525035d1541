package org.otolith.core.internal.referencepoints.perrecruit;

import org.otolith.core.internal.optim.Dual;

/**
 * Baranov's (1918) yield: knife-edge capture of fish that grow by one length a year for ever, and
 * weigh its cube.
 *
 * @param condition the weight of a fish of length 1
 * @param growth in a year
 */
public record BaranovLinearGrowthYield(
    double condition, double growth, double m, double recruitLength, double captureLength)
    implements PerRecruitOutcome {
  /**
   * Returns the integral of weight times survival from a length on, for one fish of that length.
   */
  private Dual integral(Dual z, double length) {
    Dual inverse = Dual.of(growth / length).over(z);
    return inverse
        .times(6)
        .plus(6)
        .times(inverse)
        .plus(3)
        .times(inverse)
        .plus(1)
        .over(z)
        .times(condition * length * length * length);
  }

  private double survivalToCapture() {
    return Math.exp(-m * (captureLength - recruitLength) / growth);
  }

  @Override
  public Dual yieldAt(Dual f) {
    return f.times(integral(f.plus(m), captureLength)).times(survivalToCapture());
  }

  @Override
  public double biomass(double f) {
    return integral(Dual.of(m), recruitLength).value()
        + survivalToCapture()
            * (integral(Dual.of(f + m), captureLength).value()
                - integral(Dual.of(m), captureLength).value());
  }

  @Override
  public double spawners(double f) {
    return Double.NaN;
  }

  @Override
  public double earliestCapture() {
    return recruitLength;
  }

  @Override
  public double latestCapture() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public double limit() {
    return MOST_F;
  }

  /** Returns this model with another length at first capture, since it has no ages. */
  @Override
  public BaranovLinearGrowthYield capturedFrom(double length) {
    return new BaranovLinearGrowthYield(condition, growth, m, recruitLength, length);
  }
}
