package org.otolith.core.internal.forecast;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;

/** What decides the F of one year. */
public sealed interface Target {
  /** F itself. */
  record Mortality(double f) implements Target {}

  /** A multiple of the status quo F. */
  record Multiplier(double factor) implements Target {}

  /** A catch in tonnes. */
  record Catch(double tonnes) implements Target {}

  /** The SSB of the next year, in tonnes. */
  record NextSsb(double tonnes) implements Target {}

  /**
   * An F that depends on the year's SSB.
   *
   * @param floor the SSB that must be left in the next year, even if that takes a lower F; 0 for
   *     none
   */
  record Rule(DoubleUnaryOperator f, double floor) implements Target {}

  /**
   * Another target, whose catch is then held near that of the year before.
   *
   * @param previous that catch; empty for the one projected
   */
  record Limited(Target target, TacLimits limits, OptionalDouble previous) implements Target {}
}
