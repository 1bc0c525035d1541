package org.otolith.core.vpa;

import org.otolith.core.internal.population.BaranovEquation;
import org.otolith.core.stock.CatchEquation;

/** The ways to interpret the catch in a cohort's starting cell. */
public enum Fishing {
  /** The catch is one year's fishing, which leaves survivors: N = C Z / (F (1 - exp(-Z))). */
  INCOMPLETE,
  /** The catch is that of the whole rest of the cohort's life: N = C Z / F. */
  COMPLETE,
  /** The catch is one year's, all taken at mid-year: N = C exp(M/2) / (1 - exp(-F)). */
  MID_YEAR;

  double numbers(double caught, double f, double m) {
    return switch (this) {
      case INCOMPLETE -> caught / BaranovEquation.exploitation(f, m);
      case COMPLETE -> caught * (f + m) / f;
      case MID_YEAR -> caught * Math.exp(m / 2) / -Math.expm1(-f);
    };
  }

  /**
   * Returns the F that takes this catch from these numbers, or NaN if none does. It inverts {@link
   * #numbers}.
   */
  double mortality(double caught, double numbers, double m) {
    return switch (this) {
      case INCOMPLETE -> BaranovEquation.fFromNumbers(CatchEquation.EXACT, caught, numbers, m);
      case COMPLETE -> caught < numbers && m > 0 ? m * caught / (numbers - caught) : Double.NaN;
      case MID_YEAR -> BaranovEquation.fFromNumbers(CatchEquation.POPE, caught, numbers, m);
    };
  }
}
