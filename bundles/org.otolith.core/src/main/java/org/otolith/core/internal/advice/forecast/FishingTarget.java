package org.otolith.core.internal.advice.forecast;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;

/** A target that decides the F of one year. */
public sealed interface FishingTarget {
  /** A given F. */
  record Mortality(double f) implements FishingTarget {}

  /** A multiple of the status quo F. */
  record Multiplier(double factor) implements FishingTarget {}

  /** A catch in tonnes. */
  record Catch(double tonnes) implements FishingTarget {}

  /** The SSB of the next year, in tonnes. */
  record NextSsb(double tonnes) implements FishingTarget {}

  /**
   * An F that depends on the year's SSB.
   *
   * @param floor the SSB that must be left in the next year, even if that takes a lower F; 0 for
   *     none
   */
  record Rule(DoubleUnaryOperator f, double floor) implements FishingTarget {}

  /**
   * Another target, whose catch is then held within limits around the catch of the year before.
   *
   * @param previous the catch of the year before, or empty to use the projected one
   */
  record Limited(FishingTarget target, TacChangeLimits limits, OptionalDouble previous)
      implements FishingTarget {}
}
