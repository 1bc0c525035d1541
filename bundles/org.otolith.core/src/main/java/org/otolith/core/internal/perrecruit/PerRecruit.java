package org.otolith.core.internal.perrecruit;

import java.util.OptionalDouble;
import org.otolith.core.internal.solve.Dual;
import org.otolith.core.internal.solve.Roots;

/** What one recruit gives over its life at a steady F, in kg. */
public interface PerRecruit {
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
  PerRecruit capturedFrom(double age);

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
        : Roots.firstFall(f -> spawners(f) - spawners, limit());
  }
}
