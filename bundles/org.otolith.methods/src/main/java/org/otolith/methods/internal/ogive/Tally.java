package org.otolith.methods.internal.ogive;

/**
 * What one row of a table adds to the proportion at its age or length.
 *
 * @param fish how many were examined
 * @param total what they stand for in the population
 * @param part of that total, those mature or retained
 */
record Tally(double x, double fish, double total, double part) {
  static final Tally NOTHING = new Tally(Double.NaN, 0, 0, 0);

  Tally plus(Tally other) {
    return new Tally(x, fish + other.fish, total + other.total, part + other.part);
  }

  Tally raised(double factor) {
    return new Tally(x, fish, total * factor, part * factor);
  }

  double proportion() {
    return Math.min(1, part / total);
  }
}
