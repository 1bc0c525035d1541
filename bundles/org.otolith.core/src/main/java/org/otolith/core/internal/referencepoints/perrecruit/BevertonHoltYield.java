package org.otolith.core.internal.referencepoints.perrecruit;

import org.otolith.core.internal.assessment.fit.DifferentiableCatchEquation;
import org.otolith.core.internal.optim.Dual;

/**
 * Beverton and Holt's (1957) yield: knife-edge capture, and weight as the cube of von Bertalanffy's
 * length.
 *
 * @param lastAge may be infinite
 */
public record BevertonHoltYield(
    double wInf,
    double k,
    double t0,
    double m,
    double recruitAge,
    double firstCapture,
    double lastAge)
    implements PerRecruitOutcome {
  private static final int[] CUBE = {1, -3, 3, -1};

  /** Returns the integral of weight times survival between two ages, for one fish at the first. */
  private Dual integral(Dual z, double from, double to) {
    Dual sum = Dual.ZERO;
    for (int n = 0; n < CUBE.length; n++) {
      Dual rate = z.plus(n * k);
      Dual years =
          Double.isInfinite(to)
              ? Dual.of(1).over(rate)
              : DifferentiableCatchEquation.during(
                  Dual.of(to - from), rate.times(to - from), 0, 0, 1);
      sum = sum.plus(years.times(CUBE[n] * wInf * Math.exp(-n * k * (from - t0))));
    }
    return sum;
  }

  /** Returns the age at which an unfished cohort is heaviest. */
  public double criticalAge() {
    return t0 + Math.log(1 + 3 * k / m) / k;
  }

  private Dual fishable(Dual f) {
    return integral(f.plus(m), firstCapture, lastAge)
        .times(Math.exp(-m * (firstCapture - recruitAge)));
  }

  @Override
  public Dual yieldAt(Dual f) {
    return f.times(fishable(f));
  }

  @Override
  public double biomass(double f) {
    // A fish has no weight before t0.
    double from = Math.max(recruitAge, t0);
    return integral(Dual.of(m), from, firstCapture).value() * Math.exp(-m * (from - recruitAge))
        + fishable(Dual.of(f)).value();
  }

  @Override
  public double spawners(double f) {
    return Double.NaN;
  }

  @Override
  public double earliestCapture() {
    return Math.max(recruitAge, t0);
  }

  @Override
  public double latestCapture() {
    return Math.nextDown(lastAge);
  }

  @Override
  public double limit() {
    return MOST_F;
  }

  @Override
  public BevertonHoltYield capturedFrom(double age) {
    return new BevertonHoltYield(wInf, k, t0, m, recruitAge, age, lastAge);
  }
}
