package org.otolith.core.internal.referencepoints.recruitment;

import java.util.List;

/**
 * Recruitment that does not depend on SSB, and varies as it did in some past years.
 *
 * @param pool the recruitments of those years, in rising order
 */
public record ResampledRecruitment(double mean, List<Double> pool) implements RecruitmentModel {
  public static ResampledRecruitment fixed(double recruits) {
    return new ResampledRecruitment(recruits, List.of(recruits));
  }

  public static ResampledRecruitment geometric(List<Double> pool) {
    return new ResampledRecruitment(
        Math.exp(pool.stream().mapToDouble(Math::log).average().orElseThrow()),
        pool.stream().sorted().toList());
  }

  public static ResampledRecruitment arithmetic(List<Double> pool) {
    return new ResampledRecruitment(
        pool.stream().mapToDouble(recruits -> recruits).average().orElseThrow(),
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
