package org.otolith.core.internal.referencepoints.recruitment;

import java.util.stream.DoubleStream;
import org.otolith.core.internal.referencepoints.perrecruit.PerRecruitOutcome;
import org.otolith.core.internal.referencepoints.perrecruit.YieldCurve;

/** The reference values of F of a stock at equilibrium. Each is NaN where there is none. */
public record EquilibriumReferencePoints(double fMsy, double fTenth, double fMax, double fCrash) {
  /** Searches for each of the points. */
  public static EquilibriumReferencePoints of(AgeStructuredEquilibrium equilibrium) {
    YieldCurve perRecruit = equilibrium.perRecruit().curve();
    return new EquilibriumReferencePoints(
        equilibrium.fMsy().orElse(Double.NaN),
        perRecruit.tenth().orElse(Double.NaN),
        perRecruit.maximum().orElse(Double.NaN),
        equilibrium.crash().orElse(Double.NaN));
  }

  /** Returns whether the yield rises right up to the F at which the stock collapses. */
  public boolean peaksAtCrash() {
    return fMsy > 0.999 * fCrash;
  }

  /**
   * Returns an F a little past the crash, unless that is far beyond the peak or the limit of the
   * search.
   */
  public double highestOfInterest(double limit) {
    double usual =
        DoubleStream.of(3 * fMsy, 3 * fTenth, limit / PerRecruitOutcome.MOST_F)
            .filter(Double::isFinite)
            .max()
            .orElseThrow();
    return Math.min(limit, fCrash > 0 && fCrash < 2 * usual ? 1.1 * fCrash : usual);
  }
}
