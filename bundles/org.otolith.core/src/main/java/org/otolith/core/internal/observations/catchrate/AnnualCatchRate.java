package org.otolith.core.internal.observations.catchrate;

import java.util.Collection;
import java.util.List;

/**
 * One year of a standardized index, beside the plain catch over effort of its records.
 *
 * @param caught the whole catch, which includes records that do not count in the index
 */
public record AnnualCatchRate(int year, CatchRate rate, double caught, double pooled, int records) {
  public double index() {
    return rate.value();
  }

  /** Returns the standardized effort, which is the whole catch over the index. */
  public double effort() {
    return index() > 0 ? caught / index() : Double.NaN;
  }

  /** Returns the lower 95% limit of the index. */
  public double low() {
    return index() / rate.limitFactor();
  }

  /** Returns the upper 95% limit of the index. */
  public double high() {
    return index() * rate.limitFactor();
  }

  /** Returns the factor that gives the pooled rates the same mean as the index. */
  public static double pooledScale(Collection<AnnualCatchRate> years) {
    List<AnnualCatchRate> known =
        years.stream().filter(year -> !Double.isNaN(year.index())).toList();
    return known.stream().mapToDouble(AnnualCatchRate::index).sum()
        / known.stream().mapToDouble(AnnualCatchRate::pooled).sum();
  }
}
