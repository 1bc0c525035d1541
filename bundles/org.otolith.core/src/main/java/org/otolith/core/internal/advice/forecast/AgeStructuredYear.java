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

  /** Mature weight times the survival of M until spawning. */
  private final double[] spawning;

  private final double[] selectionBeforeSpawning;

  /** Takes whole ages. */
  public AgeStructuredYear(ThompsonBellYield schedule) {
    this.schedule = schedule;
    selection = column(AgeClass::selection);
    m = column(AgeClass::m);
    catchWeight = column(one -> one.selection() == 0 ? 0 : one.catchWeight());
    spawning = column(one -> one.matureWeight() * Math.exp(-one.mBeforeSpawning() * one.m()));
    selectionBeforeSpawning = column(one -> one.fBeforeSpawning() * one.selection());
  }

  private double[] column(ToDoubleFunction<AgeClass> value) {
    return schedule.classes().stream().mapToDouble(value).toArray();
  }

  public ThompsonBellYield schedule() {
    return schedule;
  }

  /** The F at which the most selected age has this one; 0 if no age is fished. */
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
      sum +=
          numbers[i]
              * spawning[i]
              * (selectionBeforeSpawning[i] == 0 ? 1 : Math.exp(-f * selectionBeforeSpawning[i]));
    }
    return sum;
  }

  double biomass(double[] numbers) {
    double sum = 0;
    for (int i = 0; i < numbers.length; i++) {
      sum += numbers[i] * schedule.classes().get(i).stockWeight();
    }
    return sum;
  }

  /** Next year's numbers, without its recruits. */
  double[] survivors(double[] numbers, double f) {
    int last = numbers.length - 1;
    double[] next = new double[numbers.length];
    for (int i = 0; i < (schedule.plusGroup() ? last + 1 : last); i++) {
      next[Math.min(i + 1, last)] += numbers[i] * Math.exp(-f * selection[i] - m[i]);
    }
    return next;
  }
}
