package org.otolith.core.internal.forecast;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.otolith.core.internal.solve.Roots;

/** The F that a target leads to. */
public record Choice(double f, Outcome.Verdict verdict) {
  public static Choice of(Target target, Season season) {
    if (target instanceof Target.Mortality given) {
      return new Choice(given.f(), Outcome.Verdict.MET);
    }
    if (target instanceof Target.Multiplier multiplier) {
      return new Choice(multiplier.factor() * season.statusQuo(), Outcome.Verdict.MET);
    }
    if (target instanceof Target.Catch wanted) {
      return taking(wanted.tonnes(), season);
    }
    if (target instanceof Target.NextSsb wanted) {
      return leaving(wanted.tonnes(), season.cap(), season);
    }
    return target instanceof Target.Rule rule
        ? following(rule, season)
        : limited((Target.Limited) target, season);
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

  private static Choice taking(double tonnes, Season season) {
    return solve(f -> tonnes - season.caught(f), season.cap());
  }

  private static Choice leaving(double tonnes, double cap, Season season) {
    return solve(f -> season.nextSsb(f) - tonnes, cap);
  }

  private static Choice following(Target.Rule rule, Season season) {
    // With fishing before spawning, the SSB that decides F itself depends on F.
    double first = rule.f().applyAsDouble(season.ssb(0));
    Choice choice =
        rule.f().applyAsDouble(season.ssb(first)) == first
            ? new Choice(first, Outcome.Verdict.MET)
            : solve(f -> rule.f().applyAsDouble(season.ssb(f)) - f, Math.max(first, season.cap()));
    return choice.floored(rule, season);
  }

  private Choice floored(Target.Rule rule, Season season) {
    return rule.floor() > 0 && season.nextSsb(f) < rule.floor()
        ? new Choice(leaving(rule.floor(), f, season).f, Outcome.Verdict.FLOOR)
        : this;
  }

  private static Choice limited(Target.Limited limited, Season season) {
    Choice free = of(limited.target(), season);
    double wanted =
        limited.target() instanceof Target.Catch given ? given.tonnes() : season.caught(free.f);
    double allowed =
        limited
            .limits()
            .apply(wanted, limited.previous().orElseGet(season::lastCatch), season.ssb(free.f));
    if (allowed == wanted) {
      return free;
    }
    Choice held = taking(allowed, season);
    Choice choice =
        held.verdict.isUnreachable() ? held : new Choice(held.f, Outcome.Verdict.LIMITED);
    return limited.target() instanceof Target.Rule rule ? choice.floored(rule, season) : choice;
  }
}
