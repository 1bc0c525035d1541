package org.otolith.core.internal.observations.biology;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What some fish add to the proportion at their age or length.
 *
 * @param fish how many were examined
 * @param total how many they stand for in the population
 * @param part how many of that total are mature or retained
 */
public record ProportionCount(double x, double fish, double total, double part) {
  public static final ProportionCount NOTHING = new ProportionCount(Double.NaN, 0, 0, 0);

  /** Returns the sums at each age or length that has any fish, in order. */
  public static List<ProportionCount> summed(Stream<ProportionCount> counts) {
    SortedMap<Double, ProportionCount> sums = new TreeMap<>();
    counts
        .filter(count -> count.total > 0)
        .forEach(count -> sums.merge(count.x, count, ProportionCount::plus));
    return List.copyOf(sums.values());
  }

  ProportionCount plus(ProportionCount other) {
    return new ProportionCount(x, fish + other.fish, total + other.total, part + other.part);
  }

  ProportionCount raised(double factor) {
    return new ProportionCount(x, fish, total * factor, part * factor);
  }

  public double proportion() {
    return Math.min(1, part / total);
  }
}
