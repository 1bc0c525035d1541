package org.otolith.core.internal.observations.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/** The otoliths of one group by length class and age. The key is taken as exact. */
public final class AgeLengthCounts {
  /** So many fish of one length class, and of the age at this position. */
  public record Reading(double length, int age, double count) {}

  private final int ages;
  private final NavigableMap<Double, double[]> counts = new TreeMap<>();

  public AgeLengthCounts(int ages, List<Reading> readings) {
    this.ages = ages;
    for (Reading one : readings) {
      if (one.count > 0) {
        counts.computeIfAbsent(one.length, any -> new double[ages])[one.age] += one.count;
      }
    }
  }

  /** The classes that have otoliths, in order. */
  public List<Double> lengths() {
    return List.copyOf(counts.keySet());
  }

  /** The otoliths of a class at each age. */
  public double[] counts(double length) {
    return counts.getOrDefault(length, new double[ages]).clone();
  }

  /** The share of each age in a class, if it has otoliths. */
  public Optional<double[]> shares(double length) {
    return Optional.ofNullable(counts.get(length)).map(AgeLengthCounts::normalised);
  }

  /** Those of the nearest class that has otoliths, or of both pooled if two are as near. */
  public Optional<double[]> nearest(double length) {
    List<Double> around =
        Stream.of(counts.floorKey(length), counts.higherKey(length))
            .filter(Objects::nonNull)
            .toList();
    double least = around.stream().mapToDouble(one -> Math.abs(one - length)).min().orElse(0);
    return around.stream()
        .filter(one -> Math.abs(one - length) < least + 1e-9)
        .map(this::counts)
        .reduce(MathArrays::ebeAdd)
        .map(AgeLengthCounts::normalised);
  }

  private static double[] normalised(double[] own) {
    double all = StatUtils.sum(own);
    return Arrays.stream(own).map(count -> count / all).toArray();
  }
}
