package org.otolith.core.internal.advice.surveyprojection;

import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.otolith.core.stock.Span;

/** The index at age at one survey, which can be projected to the next survey. */
public final class ProjectedSurveyIndex {
  /**
   * The highest apparent F that is allowed. Catch is F times the mean of the biomass before and
   * after, so at this F it exceeds the whole biomass before. Without a cap, the mean of two surveys
   * would allow any catch at all.
   */
  public static final int MOST_F = 2;

  private final IndexProjectionSchedule schedule;
  private final double[] numbers;

  public ProjectedSurveyIndex(IndexProjectionSchedule schedule, IntToDoubleFunction numbers) {
    this.schedule = schedule;
    this.numbers = schedule.ages().stream().mapToDouble(numbers).toArray();
  }

  public double numbers(int age) {
    return numbers[age - schedule.ages().first()];
  }

  public double fishable() {
    return sum(IndexProjectionSchedule.Age::fishable);
  }

  public double spawning() {
    return sum(IndexProjectionSchedule.Age::spawning);
  }

  private double sum(ToDoubleFunction<IndexProjectionSchedule.Age> perFish) {
    return schedule.ages().stream()
        .mapToDouble(age -> numbers(age) * perFish.applyAsDouble(schedule.at(age)))
        .sum();
  }

  /** Returns the index at the next survey, which finds these recruits at the first age. */
  public ProjectedSurveyIndex next(double ratio, double recruits) {
    Span ages = schedule.ages();
    IntToDoubleFunction survivors = age -> numbers(age) * schedule.at(age).survival(ratio);
    return new ProjectedSurveyIndex(
        schedule,
        age ->
            age == ages.first()
                ? recruits
                : survivors.applyAsDouble(age - 1)
                    + (schedule.plusGroup() && age == ages.last()
                        ? survivors.applyAsDouble(age)
                        : 0));
  }

  /**
   * Returns the ratio at which the mean apparent F of the fishable biomass reaches {@link #MOST_F},
   * or 0 if it never does.
   */
  double highestRatio() {
    double weighted = sum(age -> age.fishable() * age.slope());
    return weighted > 0 ? MOST_F * fishable() / weighted : 0;
  }
}
