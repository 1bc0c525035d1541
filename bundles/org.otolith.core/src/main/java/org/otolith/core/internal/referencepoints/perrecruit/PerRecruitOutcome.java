package org.otolith.core.internal.referencepoints.perrecruit;

import java.util.OptionalDouble;
import org.otolith.core.internal.optim.Dual;
import org.otolith.core.internal.optim.RootFinder;

/** The yield and biomass that one recruit gives over its life at a steady F, in kg. */
public interface PerRecruitOutcome {
  /** The search for a reference point ends where the most selected age has this F. */
  double MOST_F = 10;

  Dual yieldAt(Dual f);

  /** Returns the mean biomass of all ages over a year, or NaN if it is not known. */
  double biomass(double f);

  /** Returns the SSB at spawning time, or NaN if it is not known. */
  double spawners(double f);

  /** Returns the highest F that is searched. */
  double limit();

  /** Returns this model with no fishing before this age. */
  PerRecruitOutcome capturedFrom(double age);

  /** Returns the first age, or for a model without ages the least length, that can be caught. */
  double earliestCapture();

  /** Returns the last age, or the greatest length, at which capture can start. */
  double latestCapture();

  default double yieldAt(double f) {
    return yieldAt(Dual.of(f)).value();
  }

  /** Returns the yield over F, which stands for the return on effort. At 0 it is the slope. */
  default double yieldPerF(double f) {
    return f == 0 ? curve().slope(0) : yieldAt(f) / f;
  }

  default YieldCurve curve() {
    return new YieldCurve(this::yieldAt, limit());
  }

  /** Returns the F that leaves this SSB, or empty if none up to the limit does. */
  default OptionalDouble fLeaving(double spawners) {
    return spawners(0) == spawners
        ? OptionalDouble.of(0)
        : RootFinder.firstFall(f -> spawners(f) - spawners, limit());
  }
}
