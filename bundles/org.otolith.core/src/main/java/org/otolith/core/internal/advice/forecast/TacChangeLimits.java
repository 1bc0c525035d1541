package org.otolith.core.internal.advice.forecast;

/**
 * Limits on the change of a TAC, as shares of the one before.
 *
 * @param noChangeWithin a smaller change is not made
 * @param fromSsb the limits lapse below this SSB
 */
public record TacChangeLimits(
    double mostIncrease, double mostDecrease, double noChangeWithin, double fromSsb) {
  double apply(double wanted, double previous, double ssb) {
    // Any share of a catch of 0 is 0, so limits would keep a closed fishery closed for ever.
    if (ssb < fromSsb || previous == 0) {
      return wanted;
    }
    return Math.abs(wanted / previous - 1) < noChangeWithin
        ? previous
        : Math.max(previous * (1 - mostDecrease), Math.min(previous * (1 + mostIncrease), wanted));
  }
}
