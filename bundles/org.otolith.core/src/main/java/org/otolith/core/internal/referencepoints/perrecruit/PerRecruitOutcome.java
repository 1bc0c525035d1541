package org.otolith.core.internal.referencepoints.perrecruit;

import java.util.OptionalDouble;
import org.otolith.core.internal.optim.Dual;
import org.otolith.core.internal.optim.RootFinder;

/** What one recruit gives over its life at a steady F, in kg. */
public interface PerRecruitOutcome {
  /** The search for a reference point ends where the most selected age has this F. */
  double MOST_F = 10;

  Dual yieldAt(Dual f);

  /** The mean biomass over a year, of all ages. NaN if it is not known. */
  double biomass(double f);

  /** SSB at spawning time. NaN if it is not known. */
  double spawners(double f);

  /** The highest F that is searched. */
  double limit();

  /** The same, with no fishing before this age. */
  PerRecruitOutcome capturedFrom(double age);

  default double yieldAt(double f) {
    return yieldAt(Dual.of(f)).value();
  }

  default YieldCurve curve() {
    return new YieldCurve(this::yieldAt, limit());
  }

  /** The F that leaves this SSB; empty if none up to the limit does. */
  default OptionalDouble fLeaving(double spawners) {
    return spawners(0) == spawners
        ? OptionalDouble.of(0)
        : RootFinder.firstFall(f -> spawners(f) - spawners, limit());
  }
}
