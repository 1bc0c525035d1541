package org.otolith.core.internal.advice.surveyprojection;

import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import org.otolith.core.internal.assessment.fit.DifferentiableCatchEquation;
import org.otolith.core.internal.optim.Dual;
import org.otolith.core.internal.referencepoints.perrecruit.YieldCurve;

/** Biomass and yield from one recruit a year, at a constant ratio of catch to index. */
public record SurveyBasedEquilibrium(IndexProjectionSchedule schedule, Basis basis) {
  /** The search ends where the steepest line has moved Z* by this much. */
  public static final int MOST_F = 10;

  /** Tells which numbers make up the fishable index. */
  public enum Basis {
    AT_SURVEY,
    MEAN_OVER_YEAR
  }

  /**
   * Returns whether there is an equilibrium. There is none if the plus group has no mortality
   * without fishing, since it then grows for ever.
   */
  public boolean exists() {
    return !schedule.plusGroup() || schedule.oldest().intercept() > 0;
  }

  public double index(double ratio) {
    return biomass(Dual.of(ratio), IndexProjectionSchedule.Age::fishable, basis).value();
  }

  /** Returns the spawning biomass per recruit at the time of the survey. */
  public double spawning(double ratio) {
    return biomass(Dual.of(ratio), IndexProjectionSchedule.Age::spawning, Basis.AT_SURVEY).value();
  }

  public double yieldAt(double ratio) {
    return ratio * index(ratio);
  }

  /**
   * Returns the highest ratio searched. It stops short of where a falling line leaves the plus
   * group no mortality.
   */
  public double limit() {
    double steepest =
        schedule.byAge().stream().mapToDouble(age -> Math.abs(age.slope())).max().orElseThrow();
    double limit = steepest > 0 ? MOST_F / steepest : 1;
    IndexProjectionSchedule.Age oldest = schedule.oldest();
    return schedule.plusGroup() && oldest.slope() < 0
        ? Math.min(limit, -0.99 * oldest.intercept() / oldest.slope())
        : limit;
  }

  /**
   * Returns the first fishable age whose numbers do not fall with fishing. Its yield never stops
   * rising.
   */
  public OptionalInt undepletedAge() {
    double below = 0;
    for (int age = schedule.ages().first(); age <= schedule.ages().last(); age++) {
      if (schedule.at(age).fishable() > 0 && below <= 0) {
        return OptionalInt.of(age);
      }
      below += schedule.at(age).slope();
    }
    return OptionalInt.empty();
  }

  YieldCurve curve() {
    return new YieldCurve(
        ratio -> ratio.times(biomass(ratio, IndexProjectionSchedule.Age::fishable, basis)),
        limit());
  }

  private Dual biomass(
      Dual ratio, ToDoubleFunction<IndexProjectionSchedule.Age> perFish, Basis when) {
    Dual sum = Dual.ZERO;
    Dual numbers = Dual.of(1);
    for (int age = schedule.ages().first(); age <= schedule.ages().last(); age++) {
      Dual z = schedule.at(age).z(ratio);
      Dual survival = z.times(-1).exp();
      if (schedule.plusGroup() && age == schedule.ages().last()) {
        numbers = numbers.over(survival.times(-1).plus(1));
      }
      Dual counted =
          when == Basis.AT_SURVEY
              ? numbers
              : DifferentiableCatchEquation.during(numbers, z, 0, 0, 1);
      sum = sum.plus(counted.times(perFish.applyAsDouble(schedule.at(age))));
      numbers = numbers.times(survival);
    }
    return sum;
  }
}
