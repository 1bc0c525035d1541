package org.otolith.core.internal.referencepoints.perrecruit;

import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.otolith.core.internal.optim.Dual;
import org.otolith.core.internal.optim.RootFinder;

/**
 * Yield against fishing, whose reference points are roots of its exact slope. A curve can peak, dip
 * and rise again, so each is the first from 0.
 *
 * @param limit the most fishing that is searched
 */
public record YieldCurve(UnaryOperator<Dual> function, double limit) {
  /**
   * On a plateau the slope is rounding error and may fall below 0, so a peak must differ from the
   * end by this share.
   */
  private static final double LEVEL = 1e-12;

  public double at(double f) {
    return function.apply(Dual.of(f)).value();
  }

  public double slope(double f) {
    return function.apply(Dual.variables(new double[] {f}).get(0)).slope(0);
  }

  /**
   * Returns the fishing at the first peak of the yield. It is empty if the yield still rises at the
   * limit, or only levels off.
   */
  public OptionalDouble maximum() {
    return RootFinder.firstFall(this::slope, limit).stream()
        .filter(f -> Math.abs(at(limit) - at(f)) > LEVEL * at(f))
        .findFirst();
  }

  /** Returns the fishing at which the slope is a tenth of the slope at 0. */
  public OptionalDouble tenth() {
    double target = slope(0) / 10;
    return RootFinder.firstFall(f -> slope(f) - target, limit);
  }
}
