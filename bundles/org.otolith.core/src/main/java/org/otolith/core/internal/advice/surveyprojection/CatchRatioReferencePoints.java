package org.otolith.core.internal.advice.surveyprojection;

import java.util.OptionalDouble;
import org.otolith.core.internal.referencepoints.perrecruit.YieldCurve;

/**
 * The reference ratios of catch to index that an equilibrium gives. Either may not exist.
 *
 * @param maximum the first ratio at which the yield stops rising
 * @param tenth the first ratio at which the slope of the yield is a tenth of its slope at 0
 */
public record CatchRatioReferencePoints(
    SurveyBasedEquilibrium equilibrium, OptionalDouble maximum, OptionalDouble tenth) {
  public static CatchRatioReferencePoints of(SurveyBasedEquilibrium equilibrium) {
    if (!equilibrium.exists()) {
      return new CatchRatioReferencePoints(
          equilibrium, OptionalDouble.empty(), OptionalDouble.empty());
    }
    YieldCurve curve = equilibrium.curve();
    return new CatchRatioReferencePoints(equilibrium, curve.maximum(), curve.tenth());
  }
}
