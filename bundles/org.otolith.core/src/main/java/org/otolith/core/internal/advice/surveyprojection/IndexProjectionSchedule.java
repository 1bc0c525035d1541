package org.otolith.core.internal.advice.surveyprojection;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.otolith.core.internal.optim.Dual;
import org.otolith.core.stock.Span;

/** The mortality line and the weights of each age, with which an index is projected. */
public record IndexProjectionSchedule(Span ages, List<Age> byAge, boolean plusGroup) {
  /**
   * One age, with Z* = intercept + slope x ratio.
   *
   * @param fishable selection times weight
   * @param spawning maturity times weight; NaN without maturity
   */
  public record Age(double intercept, double slope, double fishable, double spawning) {
    Dual z(Dual ratio) {
      return ratio.times(slope).plus(intercept);
    }

    double survival(double ratio) {
      return Math.exp(-intercept - slope * ratio);
    }
  }

  /** Refuses a list that does not match the ages. */
  public IndexProjectionSchedule {
    byAge = List.copyOf(byAge);
    if (byAge.size() != ages.size()) {
      throw new IllegalArgumentException("ages " + ages + " need one entry each");
    }
  }

  /** Returns the schedule of lines that are given by age, with a biology of one year. */
  public static IndexProjectionSchedule ofLines(
      Map<Integer, Double> intercepts,
      Map<Integer, Double> slopes,
      SurveyBiology biology,
      boolean plusGroup) {
    int year = biology.weight().years().first();
    List<Age> byAge = new ArrayList<>();
    for (int age : biology.weight().ages()) {
      byAge.add(
          new Age(
              Objects.requireNonNull(intercepts.get(age)),
              Objects.requireNonNull(slopes.get(age)),
              biology.fishable(year, age),
              biology.spawning(year, age)));
    }
    return new IndexProjectionSchedule(biology.weight().ages(), byAge, plusGroup);
  }

  public Age at(int age) {
    return byAge.get(age - ages.first());
  }

  public boolean hasMaturity() {
    return !Double.isNaN(oldest().spawning());
  }

  Age oldest() {
    return at(ages.last());
  }
}
