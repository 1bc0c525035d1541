package org.otolith.core.internal.advice.forecast;

import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.core.internal.population.BaranovEquation;
import org.otolith.core.internal.referencepoints.perrecruit.AgeClass;
import org.otolith.core.internal.referencepoints.perrecruit.ThompsonBellYield;

/**
 * One year of a projection, laid out for speed. Numbers are thousands by age, and totals tonnes.
 */
public final class AgeStructuredYear {
  private final ThompsonBellYield schedule;
  private final double[] selection;
  private final double[] m;
  private final double[] catchWeight;

  /** Each age's mature weight, times its survival of natural mortality until spawning. */
  private final double[] spawning;

  private final double[] selectionBeforeSpawning;

  /** Lays out a schedule, which must have one class for each whole age. */
  public AgeStructuredYear(ThompsonBellYield schedule) {
    this.schedule = schedule;
    selection = column(AgeClass::selection);
    m = column(AgeClass::m);
    catchWeight = column(ageClass -> ageClass.selection() == 0 ? 0 : ageClass.catchWeight());
    spawning =
        column(
            ageClass ->
                ageClass.matureWeight() * Math.exp(-ageClass.mBeforeSpawning() * ageClass.m()));
    selectionBeforeSpawning = column(ageClass -> ageClass.fBeforeSpawning() * ageClass.selection());
  }

  private double[] column(ToDoubleFunction<AgeClass> value) {
    return schedule.classes().stream().mapToDouble(value).toArray();
  }

  public ThompsonBellYield schedule() {
    return schedule;
  }

  /** Returns the overall F that gives the most selected age this F, or 0 if no age is fished. */
  double fFor(double atMostSelected) {
    double most = StatUtils.max(selection);
    return most > 0 ? atMostSelected / most : 0;
  }

  double catchOf(double[] numbers, double f) {
    double sum = 0;
    for (int i = 0; i < numbers.length; i++) {
      sum += numbers[i] * catchWeight[i] * BaranovEquation.exploitation(f * selection[i], m[i]);
    }
    return sum;
  }

  double ssb(double[] numbers, double f) {
    double sum = 0;
    for (int i = 0; i < numbers.length; i++) {
      sum += numbers[i] * spawning[i] * escapingBeforeSpawning(i, f);
    }
    return sum;
  }

  /** Returns what one fish of the age in this position adds to the SSB. */
  double ssbPerFish(int place, double f) {
    return spawning[place] * escapingBeforeSpawning(place, f);
  }

  private double escapingBeforeSpawning(int place, double f) {
    return selectionBeforeSpawning[place] == 0 ? 1 : Math.exp(-f * selectionBeforeSpawning[place]);
  }

  double biomass(double[] numbers) {
    double sum = 0;
    for (int i = 0; i < numbers.length; i++) {
      sum += numbers[i] * schedule.classes().get(i).stockWeight();
    }
    return sum;
  }

  /** Returns next year's numbers, without its recruits. */
  double[] survivors(double[] numbers, double f) {
    int last = numbers.length - 1;
    double[] next = new double[numbers.length];
    for (int i = 0; i < (schedule.plusGroup() ? last + 1 : last); i++) {
      next[Math.min(i + 1, last)] += numbers[i] * Math.exp(-f * selection[i] - m[i]);
    }
    return next;
  }
}
