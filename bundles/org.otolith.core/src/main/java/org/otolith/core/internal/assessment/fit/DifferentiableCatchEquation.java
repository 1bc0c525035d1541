package org.otolith.core.internal.assessment.fit;

import org.otolith.core.internal.optim.Dual;
import org.otolith.core.internal.population.BaranovEquation;
import org.otolith.core.stock.CatchEquation;

/** Survival and the catch equation as functions of F, with their derivatives. */
public final class DifferentiableCatchEquation {
  private static final int NEWTON_STEPS = 8;

  private DifferentiableCatchEquation() {}

  /** Returns the derivative of ln((1 - exp(-z)) / z). */
  static double logSlope(double z) {
    return Math.abs(z) < 0.1
        ? z * (1.0 / 12 - z * z * (1.0 / 720 - z * z / 30_240)) - 0.5
        : 1 / BaranovEquation.expm1(z) - 1 / z;
  }

  /** Returns the mean of exp(-Z t) over a season. */
  public static double during(double z, double start, double end) {
    return Math.exp(-z * start) * BaranovEquation.meanSurvival(z * (end - start));
  }

  /** Returns the mean numbers over a season, from those on 1 January. */
  public static Dual during(Dual numbers, Dual f, double m, double start, double end) {
    double z = f.value() + m;
    double share = during(z, start, end);
    double fish = numbers.value() * share;
    return numbers.chain(
        fish, share, f, fish * ((end - start) * logSlope(z * (end - start)) - start));
  }

  /** Returns the numbers that are alive at the end of the year. */
  public static Dual left(Dual numbers, Dual f, double m) {
    return during(numbers, f, m, 1, 1);
  }

  /** Returns the catch by Baranov's equation. */
  public static Dual caught(Dual numbers, Dual f, double m) {
    return during(numbers, f, m, 0, 1).times(f);
  }

  /** Returns the F that takes this catch and leaves these survivors, differentiated implicitly. */
  public static Dual fLeaving(Dual survivors, double caught, double m, CatchEquation equation) {
    if (caught == 0) {
      return Dual.ZERO;
    }
    double f = BaranovEquation.fFromSurvivors(CatchEquation.POPE, caught, survivors.value(), m);
    if (equation == CatchEquation.EXACT) {
      f = exact(f, caught, survivors.value(), m);
    }
    double byLog =
        equation == CatchEquation.POPE
            ? BaranovEquation.expm1(-f)
            : -1 / (1 / f - logSlope(-f - m));
    return survivors.chain(f, byLog / survivors.value());
  }

  /**
   * Solves the exact equation by Newton's method from Pope's F. That takes a third of the time of
   * the bracketing solver, which is used only if it fails.
   */
  private static double exact(double pope, double caught, double survivors, double m) {
    double f = pope;
    for (int i = 0; i < NEWTON_STEPS && f > 0; i++) {
      double step =
          (1 - caught / (survivors * f * BaranovEquation.meanSurvival(-f - m)))
              / (1 / f - logSlope(-f - m));
      f -= step;
      // The error that remains after a Newton step is about the square of that step.
      if (Math.abs(step) < 1e-8 * f) {
        return f;
      }
    }
    return BaranovEquation.fFromSurvivors(CatchEquation.EXACT, caught, survivors, m);
  }
}
