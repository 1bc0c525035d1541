package org.otolith.core.internal.advice.forecast;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.otolith.core.internal.optim.RootFinder;

/** The F that a target leads to. */
public record ChosenF(double f, ProjectedYear.Verdict verdict) {
  public static ChosenF of(FishingTarget target, FishableYear season) {
    if (target instanceof FishingTarget.Mortality given) {
      return new ChosenF(given.f(), ProjectedYear.Verdict.MET);
    }
    if (target instanceof FishingTarget.Multiplier multiplier) {
      return new ChosenF(multiplier.factor() * season.statusQuo(), ProjectedYear.Verdict.MET);
    }
    if (target instanceof FishingTarget.Catch wanted) {
      return taking(wanted.tonnes(), season);
    }
    if (target instanceof FishingTarget.NextSsb wanted) {
      return leaving(wanted.tonnes(), season.cap(), season);
    }
    return target instanceof FishingTarget.Rule rule
        ? following(rule, season)
        : limited((FishingTarget.Limited) target, season);
  }

  /** The F up to a cap at which a falling function is 0. */
  private static ChosenF solve(UnivariateFunction excess, double cap) {
    double unfished = excess.value(0);
    if (unfished <= 0) {
      return new ChosenF(
          0, unfished == 0 ? ProjectedYear.Verdict.MET : ProjectedYear.Verdict.CLOSED);
    }
    return excess.value(cap) > 0
        ? new ChosenF(cap, ProjectedYear.Verdict.CAPPED)
        : new ChosenF(RootFinder.between(excess, 0, cap), ProjectedYear.Verdict.MET);
  }

  private static ChosenF taking(double tonnes, FishableYear season) {
    return solve(f -> tonnes - season.caught(f), season.cap());
  }

  private static ChosenF leaving(double tonnes, double cap, FishableYear season) {
    return solve(f -> season.nextSsb(f) - tonnes, cap);
  }

  private static ChosenF following(FishingTarget.Rule rule, FishableYear season) {
    // With fishing before spawning, the SSB that decides F itself depends on F.
    double first = rule.f().applyAsDouble(season.ssb(0));
    ChosenF choice =
        rule.f().applyAsDouble(season.ssb(first)) == first
            ? new ChosenF(first, ProjectedYear.Verdict.MET)
            : solve(f -> rule.f().applyAsDouble(season.ssb(f)) - f, Math.max(first, season.cap()));
    return choice.floored(rule, season);
  }

  private ChosenF floored(FishingTarget.Rule rule, FishableYear season) {
    return rule.floor() > 0 && season.nextSsb(f) < rule.floor()
        ? new ChosenF(leaving(rule.floor(), f, season).f, ProjectedYear.Verdict.FLOOR)
        : this;
  }

  private static ChosenF limited(FishingTarget.Limited limited, FishableYear season) {
    ChosenF free = of(limited.target(), season);
    double wanted =
        limited.target() instanceof FishingTarget.Catch given
            ? given.tonnes()
            : season.caught(free.f);
    double allowed =
        limited
            .limits()
            .apply(wanted, limited.previous().orElseGet(season::lastCatch), season.ssb(free.f));
    if (allowed == wanted) {
      return free;
    }
    ChosenF held = taking(allowed, season);
    ChosenF choice =
        held.verdict.isUnreachable() ? held : new ChosenF(held.f, ProjectedYear.Verdict.LIMITED);
    return limited.target() instanceof FishingTarget.Rule rule
        ? choice.floored(rule, season)
        : choice;
  }
}
