package org.otolith.core.internal.observations.mortality;

/**
 * M per year from growth. K is von Bertalanffy's, per year, and temperatures are in degrees
 * Celsius.
 */
public final class LifeHistoryMortality {
  private LifeHistoryMortality() {}

  /** Returns M by Pauly's (1980) equation, from the asymptotic total length. */
  public static double paulyFromLength(double cm, double k, double temperature) {
    return Math.pow(
        10,
        -0.0066
            - 0.279 * Math.log10(cm)
            + 0.6543 * Math.log10(k)
            + 0.4634 * Math.log10(temperature));
  }

  /** Returns M by Pauly's (1980) equation, from the asymptotic weight. */
  public static double paulyFromWeight(double grams, double k, double temperature) {
    return Math.pow(
        10,
        -0.2107
            - 0.0824 * Math.log10(grams)
            + 0.6757 * Math.log10(k)
            + 0.4627 * Math.log10(temperature));
  }

  /** Returns the M for which maturing at this length gives the most eggs (Roff 1984). */
  public static double roff(double asymptote, double k, double atMaturity) {
    return 3 * k * (asymptote - atMaturity) / atMaturity;
  }
}
