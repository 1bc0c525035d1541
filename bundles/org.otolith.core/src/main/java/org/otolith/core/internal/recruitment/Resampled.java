package org.otolith.core.internal.recruitment;

import java.util.List;

/**
 * Recruitment that owes nothing to SSB, and varies as it did in some past years.
 *
 * @param pool in rising order
 */
public record Resampled(double mean, List<Double> pool) implements Recruitment {
  public static Resampled fixed(double recruits) {
    return new Resampled(recruits, List.of(recruits));
  }

  public static Resampled geometric(List<Double> pool) {
    return new Resampled(
        Math.exp(pool.stream().mapToDouble(Math::log).average().orElseThrow()),
        pool.stream().sorted().toList());
  }

  public static Resampled arithmetic(List<Double> pool) {
    return new Resampled(
        pool.stream().mapToDouble(one -> one).average().orElseThrow(),
        pool.stream().sorted().toList());
  }

  @Override
  public double expected(double ssb) {
    return mean;
  }

  @Override
  public double quantile(double ssb, double chance) {
    return pool.get(Math.min(pool.size() - 1, (int) (chance * pool.size())));
  }
}
