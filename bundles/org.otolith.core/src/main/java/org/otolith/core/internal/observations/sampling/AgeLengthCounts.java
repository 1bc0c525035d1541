package org.otolith.core.internal.observations.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/** The otoliths of one group by length class and age. The key is taken as exact. */
public final class AgeLengthCounts {
  /** A count of fish in one length class, at the age in this position. */
  public record Reading(double length, int age, double count) {}

  private final int ages;
  private final NavigableMap<Double, double[]> counts = new TreeMap<>();

  public AgeLengthCounts(int ages, List<Reading> readings) {
    this.ages = ages;
    for (Reading reading : readings) {
      if (reading.count > 0) {
        counts.computeIfAbsent(reading.length, length -> new double[ages])[reading.age] +=
            reading.count;
      }
    }
  }

  /** Returns the classes that have otoliths, in order. */
  public List<Double> lengths() {
    return List.copyOf(counts.keySet());
  }

  /** Returns the otoliths of a class at each age. */
  public double[] counts(double length) {
    return counts.getOrDefault(length, new double[ages]).clone();
  }

  /** Returns the otoliths of one age, which is given by its position. */
  public double atAge(int age) {
    return counts.values().stream().mapToDouble(byAge -> byAge[age]).reduce(0, Double::sum);
  }

  /** Returns the mean age in a class, where the first position is of a given age. */
  public double meanAge(double length, double firstAge) {
    double[] byAge = counts(length);
    double total = StatUtils.sum(byAge);
    return IntStream.range(0, ages)
        .mapToDouble(i -> (firstAge + i) * byAge[i] / total)
        .reduce(0, Double::sum);
  }

  /** Returns the share of each age in a class, if it has otoliths. */
  public Optional<double[]> shares(double length) {
    return Optional.ofNullable(counts.get(length)).map(AgeLengthCounts::normalised);
  }

  /**
   * Returns the age shares of the nearest class that has otoliths, or of two pooled if they are
   * equally near.
   */
  public Optional<double[]> nearest(double length) {
    List<Double> around =
        Stream.of(counts.floorKey(length), counts.higherKey(length))
            .filter(Objects::nonNull)
            .toList();
    double least =
        around.stream().mapToDouble(neighbour -> Math.abs(neighbour - length)).min().orElse(0);
    return around.stream()
        .filter(neighbour -> Math.abs(neighbour - length) < least + 1e-9)
        .map(this::counts)
        .reduce(MathArrays::ebeAdd)
        .map(AgeLengthCounts::normalised);
  }

  private static double[] normalised(double[] countsAtAge) {
    double total = StatUtils.sum(countsAtAge);
    return Arrays.stream(countsAtAge).map(count -> count / total).toArray();
  }
}
