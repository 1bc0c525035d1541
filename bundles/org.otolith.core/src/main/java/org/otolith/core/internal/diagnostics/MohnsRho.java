package org.otolith.core.internal.diagnostics;

import java.util.List;

/**
 * Mohn's (1999) rho of one quantity: the mean relative difference between the last year of each
 * peel and the same year of the whole fit.
 */
public record MohnsRho(List<Peel> peels) {
  /** The usual range of rho, by Hurtado-Ferro et al. (2015). */
  public enum Lifespan {
    LONG(-0.15, 0.20),
    SHORT(-0.22, 0.30);

    public final double low;
    public final double high;

    Lifespan(double low, double high) {
      this.low = low;
      this.high = high;
    }
  }

  /** The last year of one peel, with its estimate there and that of the whole fit. */
  public record Peel(int year, double peeled, double whole) {
    public double difference() {
      return relativeDifference(peeled, whole);
    }
  }

  /** Returns a difference as a share of its base, or NaN where the base is 0. */
  public static double relativeDifference(double value, double base) {
    return base == 0 ? Double.NaN : (value - base) / base;
  }

  /** Returns rho, which is NaN if any difference is. */
  public double value() {
    return peels.stream().mapToDouble(Peel::difference).reduce(0, Double::sum) / peels.size();
  }

  public boolean isOutside(Lifespan usual) {
    return value() < usual.low || value() > usual.high;
  }
}
