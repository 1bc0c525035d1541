package org.otolith.core.internal.advice.forecast;

import java.util.ArrayList;
import java.util.List;
import org.otolith.core.internal.population.BaranovEquation;
import org.otolith.core.internal.referencepoints.perrecruit.AgeClass;

/** Steps a stock through some years (Gascon, in Rivard 1988). */
public final class StockProjection {

  private final AgeForecastScenario scenario;
  private final int lag;
  private final double[] ssb;
  private final List<double[]> numbers = new ArrayList<>();
  private final List<ProjectedYear> outcomes = new ArrayList<>();
  private int year;

  /** This year's numbers, but for recruits that this year's SSB spawns. */
  private double[] stock;

  /**
   * Has an outcome for each target, and one more for the stock that they leave, with no F or catch.
   */
  public StockProjection(AgeForecastScenario scenario, List<FishingTarget> targets) {
    this.scenario = scenario;
    lag = scenario.recruitAge();
    ssb = new double[targets.size() + 1];
    stock = recruited(0, scenario.numbers().stream().mapToDouble(one -> one).toArray());
    double f = 0;
    for (FishingTarget target : targets) {
      ChosenF choice = ChosenF.of(target, new Present());
      f = choice.f();
      double[] fished = now(f);
      double[] next = next(f);
      record(
          fished, f, fishing(year).catchOf(fished, f), ssbOf(year + 1, next, f), choice.verdict());
      stock = next;
      year++;
    }
    ssb[year] = ssbOf(year, stock, f);
    record(now(f), Double.NaN, Double.NaN, Double.NaN, ProjectedYear.Verdict.MET);
  }

  private void record(
      double[] fish, double f, double caught, double nextSsb, ProjectedYear.Verdict verdict) {
    numbers.add(fish);
    outcomes.add(
        new ProjectedYear(
            fish[0], ssb[year], fishing(year).biomass(fish), f, caught, nextSsb, verdict));
  }

  List<ProjectedYear> outcomes() {
    return List.copyOf(outcomes);
  }

  public ProjectedYear in(int when) {
    return outcomes.get(when);
  }

  /** On 1 January, by the age's place from 0. */
  public double numbers(int when, int place) {
    return numbers.get(when)[place];
  }

  /** The SSB that spawned a year's recruits; NaN if it is not known. */
  public double parents(int when) {
    List<Double> past = scenario.pastSsb();
    int spawned = when - lag;
    return spawned >= 0
        ? ssb[spawned]
        : past.size() + spawned >= 0 ? past.get(past.size() + spawned) : Double.NaN;
  }

  /** In numbers, by the age's place from 0. */
  public double caught(int when, int place) {
    AgeClass one = fishing(when).schedule().classes().get(place);
    return numbers(when, place)
        * BaranovEquation.exploitation(in(when).f() * one.selection(), one.m());
  }

  private AgeStructuredYear fishing(int when) {
    return scenario.years().get(when);
  }

  private double[] recruited(int when, double[] fish) {
    if (lag > 0) {
      fish[0] += scenario.recruitment().get(when).expected(parents(when));
    }
    return fish;
  }

  /** Recruits of age 0 are spawned by the older fish of their own year. */
  private double[] withYoung(int when, double[] fish, double f) {
    if (lag > 0) {
      return fish;
    }
    double[] all = fish.clone();
    all[0] += scenario.recruitment().get(when).expected(fishing(when).ssb(fish, f));
    return all;
  }

  private double[] now(double f) {
    return withYoung(year, stock, f);
  }

  private double ssbOf(int when, double[] fish, double f) {
    return fishing(when).ssb(withYoung(when, fish, f), f);
  }

  private double[] next(double f) {
    ssb[year] = ssbOf(year, stock, f);
    return recruited(year + 1, fishing(year).survivors(now(f), f));
  }

  private double catchAt(double f) {
    return fishing(year).catchOf(now(f), f);
  }

  /** This year, as a target sees it. */
  private final class Present implements FishableYear {
    @Override
    public double caught(double f) {
      return catchAt(f);
    }

    @Override
    public double ssb(double f) {
      return ssbOf(year, stock, f);
    }

    @Override
    public double nextSsb(double f) {
      return ssbOf(year + 1, next(f), f);
    }

    @Override
    public double cap() {
      return fishing(year).fFor(scenario.mostF());
    }

    @Override
    public double statusQuo() {
      return scenario.statusQuo();
    }

    @Override
    public double lastCatch() {
      return outcomes.get(year - 1).caught();
    }
  }
}
