package org.otolith.core.internal.advice.forecast;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.otolith.core.internal.optim.RootFinder;

/** The F that a target leads to. */
public record ChosenF(double f, ProjectedYear.Verdict verdict) {
  public static ChosenF of(FishingTarget target, FishableYear year) {
    if (target instanceof FishingTarget.Mortality given) {
      return new ChosenF(given.f(), ProjectedYear.Verdict.MET);
    }
    if (target instanceof FishingTarget.Multiplier multiplier) {
      return new ChosenF(multiplier.factor() * year.statusQuo(), ProjectedYear.Verdict.MET);
    }
    if (target instanceof FishingTarget.Catch wanted) {
      return forCatch(wanted.tonnes(), year);
    }
    if (target instanceof FishingTarget.NextSsb wanted) {
      return forNextSsb(wanted.tonnes(), year.cap(), year);
    }
    return target instanceof FishingTarget.Rule rule
        ? forRule(rule, year)
        : withTacLimits((FishingTarget.Limited) target, year);
  }

  /** Finds the F between 0 and the cap at which a falling function is 0. */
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

  private static ChosenF forCatch(double tonnes, FishableYear year) {
    return solve(f -> tonnes - year.caught(f), year.cap());
  }

  private static ChosenF forNextSsb(double tonnes, double cap, FishableYear year) {
    return solve(f -> year.nextSsb(f) - tonnes, cap);
  }

  private static ChosenF forRule(FishingTarget.Rule rule, FishableYear year) {
    // With fishing before spawning, the SSB that decides F itself depends on F.
    double first = rule.f().applyAsDouble(year.ssb(0));
    ChosenF choice =
        rule.f().applyAsDouble(year.ssb(first)) == first
            ? new ChosenF(first, ProjectedYear.Verdict.MET)
            : solve(f -> rule.f().applyAsDouble(year.ssb(f)) - f, Math.max(first, year.cap()));
    return choice.withSsbFloor(rule, year);
  }

  private ChosenF withSsbFloor(FishingTarget.Rule rule, FishableYear year) {
    return rule.floor() > 0 && year.nextSsb(f) < rule.floor()
        ? new ChosenF(forNextSsb(rule.floor(), f, year).f, ProjectedYear.Verdict.FLOOR)
        : this;
  }

  private static ChosenF withTacLimits(FishingTarget.Limited limited, FishableYear year) {
    ChosenF free = of(limited.target(), year);
    double wanted =
        limited.target() instanceof FishingTarget.Catch given
            ? given.tonnes()
            : year.caught(free.f);
    double allowed =
        limited
            .limits()
            .apply(wanted, limited.previous().orElseGet(year::lastCatch), year.ssb(free.f));
    if (allowed == wanted) {
      return free;
    }
    ChosenF held = forCatch(allowed, year);
    ChosenF choice =
        held.verdict.isUnreachable() ? held : new ChosenF(held.f, ProjectedYear.Verdict.LIMITED);
    return limited.target() instanceof FishingTarget.Rule rule
        ? choice.withSsbFloor(rule, year)
        : choice;
  }
}
