package org.otolith.core.internal.surveyprojection;

import java.util.OptionalDouble;
import org.otolith.core.internal.perrecruit.YieldCurve;

/**
 * The ratios of catch to index that an equilibrium gives. Either may not exist.
 *
 * @param maximum the first at which the yield stops rising
 * @param tenth the first at which its slope is a tenth of that at 0
 */
public record ReferencePoints(
    Equilibrium equilibrium, OptionalDouble maximum, OptionalDouble tenth) {
  public static ReferencePoints of(Equilibrium equilibrium) {
    if (!equilibrium.exists()) {
      return new ReferencePoints(equilibrium, OptionalDouble.empty(), OptionalDouble.empty());
    }
    YieldCurve curve = equilibrium.curve();
    return new ReferencePoints(equilibrium, curve.maximum(), curve.tenth());
  }
}
