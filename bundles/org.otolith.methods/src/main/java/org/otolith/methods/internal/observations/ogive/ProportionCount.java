package org.otolith.methods.internal.observations.ogive;

/**
 * What one row of a table adds to the proportion at its age or length.
 *
 * @param fish how many were examined
 * @param total what they stand for in the population
 * @param part of that total, those mature or retained
 */
record ProportionCount(double x, double fish, double total, double part) {
  static final ProportionCount NOTHING = new ProportionCount(Double.NaN, 0, 0, 0);

  ProportionCount plus(ProportionCount other) {
    return new ProportionCount(x, fish + other.fish, total + other.total, part + other.part);
  }

  ProportionCount raised(double factor) {
    return new ProportionCount(x, fish, total * factor, part * factor);
  }

  double proportion() {
    return Math.min(1, part / total);
  }
}
