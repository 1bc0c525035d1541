package org.otolith.core.vpa;

import org.otolith.core.internal.population.BaranovEquation;
import org.otolith.core.stock.CatchEquation;

/** What the catch at a cohort's starting cell stands for. */
public enum Fishing {
  /** One year's fishing, with survivors: N = C Z / (F (1 - exp(-Z))). */
  INCOMPLETE,
  /** All the rest of the cohort's life: N = C Z / F. */
  COMPLETE,
  /** One year's catch, all taken at mid-year: N = C exp(M/2) / (1 - exp(-F)). */
  MID_YEAR;

  double numbers(double caught, double f, double m) {
    return switch (this) {
      case INCOMPLETE -> caught / BaranovEquation.exploitation(f, m);
      case COMPLETE -> caught * (f + m) / f;
      case MID_YEAR -> caught * Math.exp(m / 2) / -Math.expm1(-f);
    };
  }

  /** The inverse of {@link #numbers}; NaN where no F gives this catch. */
  double mortality(double caught, double numbers, double m) {
    return switch (this) {
      case INCOMPLETE -> BaranovEquation.fFromNumbers(CatchEquation.EXACT, caught, numbers, m);
      case COMPLETE -> caught < numbers && m > 0 ? m * caught / (numbers - caught) : Double.NaN;
      case MID_YEAR -> BaranovEquation.fFromNumbers(CatchEquation.POPE, caught, numbers, m);
    };
  }
}
