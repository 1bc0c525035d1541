package org.otolith.core.internal.advice.forecast;

import java.util.ArrayList;
import java.util.List;
import org.otolith.core.internal.population.BaranovEquation;
import org.otolith.core.internal.referencepoints.perrecruit.AgeClass;
import org.otolith.core.internal.referencepoints.recruitment.AgeZeroRecruits;

/** Steps a stock through some years (Gascon, in Rivard 1988). */
public final class StockProjection {

  private final AgeForecastScenario scenario;
  private final int lag;
  private final double[] ssb;
  private final List<double[]> numbers = new ArrayList<>();
  private final List<ProjectedYear> outcomes = new ArrayList<>();
  private int year;

  /** This year's numbers, without any recruits of age 0 that this year's SSB will spawn. */
  private double[] stock;

  /**
   * Runs the projection. It has an outcome for each target, and a last one, without F or catch, for
   * the stock that remains.
   */
  public StockProjection(AgeForecastScenario scenario, List<FishingTarget> targets) {
    this.scenario = scenario;
    lag = scenario.recruitAge();
    ssb = new double[targets.size() + 1];
    stock = recruited(0, scenario.numbers().stream().mapToDouble(count -> count).toArray());
    double f = 0;
    for (FishingTarget target : targets) {
      ChosenF choice = ChosenF.of(target, new CurrentYear());
      f = choice.f();
      double[] fished = currentNumbers(f);
      double[] next = nextNumbers(f);
      record(
          fished, f, fishing(year).catchOf(fished, f), ssbOf(year + 1, next, f), choice.verdict());
      stock = next;
      year++;
    }
    ssb[year] = ssbOf(year, stock, f);
    record(currentNumbers(f), Double.NaN, Double.NaN, Double.NaN, ProjectedYear.Verdict.MET);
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

  /** Returns the numbers on 1 January at the age in this position, counted from 0. */
  public double numbers(int when, int place) {
    return numbers.get(when)[place];
  }

  /** Returns the SSB that spawned a year's recruits, or NaN if it is not known. */
  public double parents(int when) {
    List<Double> past = scenario.pastSsb();
    int spawned = when - lag;
    return spawned >= 0
        ? ssb[spawned]
        : past.size() + spawned >= 0 ? past.get(past.size() + spawned) : Double.NaN;
  }

  /** Returns the catch in numbers at the age in this position, counted from 0. */
  public double caught(int when, int place) {
    AgeClass ageClass = fishing(when).schedule().classes().get(place);
    return numbers(when, place)
        * BaranovEquation.exploitation(in(when).f() * ageClass.selection(), ageClass.m());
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

  /** Recruits of age 0 are spawned by the SSB of their own year. */
  private double[] withAgeZeroRecruits(int when, double[] fish, double f) {
    if (lag > 0) {
      return fish;
    }
    double[] withRecruits = fish.clone();
    AgeStructuredYear biology = fishing(when);
    withRecruits[0] +=
        AgeZeroRecruits.spawned(
            biology.ssb(fish, f),
            biology.ssbPerFish(0, f),
            scenario.recruitment().get(when)::expected);
    return withRecruits;
  }

  private double[] currentNumbers(double f) {
    return withAgeZeroRecruits(year, stock, f);
  }

  private double ssbOf(int when, double[] fish, double f) {
    return fishing(when).ssb(withAgeZeroRecruits(when, fish, f), f);
  }

  private double[] nextNumbers(double f) {
    ssb[year] = ssbOf(year, stock, f);
    return recruited(year + 1, fishing(year).survivors(currentNumbers(f), f));
  }

  private double catchAt(double f) {
    return fishing(year).catchOf(currentNumbers(f), f);
  }

  /** The current year of the projection, as a function of the F that a target may choose. */
  private final class CurrentYear implements FishableYear {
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
      return ssbOf(year + 1, nextNumbers(f), f);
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
