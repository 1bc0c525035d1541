package org.otolith.core.internal.forecast;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.otolith.core.internal.Baranov;
import org.otolith.core.internal.perrecruit.AgeClass;
import org.otolith.core.internal.solve.Roots;

/** Steps a stock through some years (Gascon, in Rivard 1988). */
public final class Projection {
  private record Choice(double f, Outcome.Verdict verdict) {}

  private final Scenario scenario;
  private final int lag;
  private final double[] ssb;
  private final List<double[]> numbers = new ArrayList<>();
  private final List<Outcome> outcomes = new ArrayList<>();
  private int year;

  /** This year's numbers, but for recruits that this year's SSB spawns. */
  private double[] stock;

  /**
   * Has an outcome for each target, and one more for the stock that they leave, with no F or catch.
   */
  public Projection(Scenario scenario, List<Target> targets) {
    this.scenario = scenario;
    lag = scenario.recruitAge();
    ssb = new double[targets.size() + 1];
    stock = recruited(0, scenario.numbers().stream().mapToDouble(one -> one).toArray());
    double f = 0;
    for (Target target : targets) {
      Choice choice = choose(target);
      f = choice.f;
      double[] fished = now(f);
      double[] next = next(f);
      record(fished, f, fishing(year).catchOf(fished, f), ssbOf(year + 1, next, f), choice.verdict);
      stock = next;
      year++;
    }
    ssb[year] = ssbOf(year, stock, f);
    record(now(f), Double.NaN, Double.NaN, Double.NaN, Outcome.Verdict.MET);
  }

  private void record(
      double[] fish, double f, double caught, double nextSsb, Outcome.Verdict verdict) {
    numbers.add(fish);
    outcomes.add(
        new Outcome(fish[0], ssb[year], fishing(year).biomass(fish), f, caught, nextSsb, verdict));
  }

  public Outcome in(int when) {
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
    return numbers(when, place) * Baranov.exploitation(in(when).f() * one.selection(), one.m());
  }

  private FishingYear fishing(int when) {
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

  private Choice choose(Target target) {
    if (target instanceof Target.Mortality given) {
      return new Choice(given.f(), Outcome.Verdict.MET);
    }
    if (target instanceof Target.Multiplier multiplier) {
      return new Choice(multiplier.factor() * scenario.statusQuo(), Outcome.Verdict.MET);
    }
    if (target instanceof Target.Catch wanted) {
      return taking(wanted.tonnes());
    }
    if (target instanceof Target.NextSsb wanted) {
      return leaving(wanted.tonnes(), cap());
    }
    return target instanceof Target.Rule rule ? following(rule) : limited((Target.Limited) target);
  }

  private double cap() {
    return fishing(year).fFor(scenario.mostF());
  }

  /** The F up to a cap at which a falling function is 0. */
  private static Choice solve(UnivariateFunction excess, double cap) {
    double unfished = excess.value(0);
    if (unfished <= 0) {
      return new Choice(0, unfished == 0 ? Outcome.Verdict.MET : Outcome.Verdict.CLOSED);
    }
    return excess.value(cap) > 0
        ? new Choice(cap, Outcome.Verdict.CAPPED)
        : new Choice(Roots.between(excess, 0, cap), Outcome.Verdict.MET);
  }

  private Choice taking(double tonnes) {
    return solve(f -> tonnes - catchAt(f), cap());
  }

  private Choice leaving(double tonnes, double cap) {
    return solve(f -> ssbOf(year + 1, next(f), f) - tonnes, cap);
  }

  private Choice following(Target.Rule rule) {
    // With fishing before spawning, the SSB that decides F itself depends on F.
    double first = rule.f().applyAsDouble(ssbOf(year, stock, 0));
    Choice choice =
        rule.f().applyAsDouble(ssbOf(year, stock, first)) == first
            ? new Choice(first, Outcome.Verdict.MET)
            : solve(f -> rule.f().applyAsDouble(ssbOf(year, stock, f)) - f, Math.max(first, cap()));
    return floored(rule, choice);
  }

  private Choice floored(Target.Rule rule, Choice choice) {
    return rule.floor() > 0 && ssbOf(year + 1, next(choice.f), choice.f) < rule.floor()
        ? new Choice(leaving(rule.floor(), choice.f).f, Outcome.Verdict.FLOOR)
        : choice;
  }

  private Choice limited(Target.Limited limited) {
    Choice free = choose(limited.target());
    double wanted =
        limited.target() instanceof Target.Catch given ? given.tonnes() : catchAt(free.f);
    double allowed =
        limited
            .limits()
            .apply(
                wanted,
                limited.previous().orElseGet(() -> outcomes.get(year - 1).caught()),
                ssbOf(year, stock, free.f));
    if (allowed == wanted) {
      return free;
    }
    Choice held = taking(allowed);
    Choice choice =
        held.verdict.isUnreachable() ? held : new Choice(held.f, Outcome.Verdict.LIMITED);
    return limited.target() instanceof Target.Rule rule ? floored(rule, choice) : choice;
  }
}
