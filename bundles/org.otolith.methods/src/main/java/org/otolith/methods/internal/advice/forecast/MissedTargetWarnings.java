package org.otolith.methods.internal.advice.forecast;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.result.Result;
import org.otolith.api.table.Column;
import org.otolith.core.internal.advice.forecast.FishingTarget;
import org.otolith.core.internal.advice.forecast.ProjectedYear;
import org.otolith.core.internal.advice.forecast.StockProjection;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.output.AmountWording;
import org.otolith.methods.internal.shared.projection.FutureRecruitment;

/** Says where an option's F is not simply that of its target. */
record MissedTargetWarnings(ProjectedOptions forecast) {
  /** Returns the note on an option in the table of options. */
  String note(CatchOption option) {
    int year = forecast.horizon().advice();
    ProjectedYear outcome = forecast.in(option, year);
    String note =
        switch (outcome.verdict()) {
          case MET ->
              isCatch(option, year) && isWeightless(year) ? "catch met, despite a weight of 0" : "";
          case FLOOR ->
              outcome.f() == 0
                  ? "closed, and Blim is still not reached"
                  : "F lowered to leave Blim";
          case LIMITED -> "held by the limits on change";
          case CAPPED -> "UNREACHABLE: shown at max_f";
          case CLOSED -> "UNREACHABLE: shown at F = 0";
        };
    List<Integer> later =
        missed(option, forecast.horizon().ofOptions()).filter(missed -> missed > year).toList();
    return later.isEmpty()
        ? note
        : (note.isEmpty() ? "" : note + "; ")
            + "UNREACHABLE in "
            + Wording.runs(Column.YEAR, later);
  }

  private FishingTarget target(CatchOption option, int year) {
    return option.targets().get(forecast.horizon().place(year));
  }

  boolean isCatch(CatchOption option, int year) {
    return target(option, year) instanceof FishingTarget.Catch;
  }

  /** Returns whether some age that is fished in a year has a catch weight of 0. */
  boolean isWeightless(int year) {
    return forecast.basis().byAge().stream()
        .flatMap(aged -> aged.in(year).classes().stream())
        .anyMatch(age -> age.selection() > 0 && age.catchWeight() == 0);
  }

  private Stream<Integer> missed(CatchOption option, Span years) {
    return years.where(year -> forecast.in(option, year).verdict().isUnreachable()).stream();
  }

  private String why(CatchOption option, int year) {
    ProjectedYear outcome = forecast.in(option, year);
    String start = "the target of " + year + " cannot be reached: even ";
    String left = AmountWording.tonnes(outcome.nextSsb());
    String shown = ", and that is what is shown; ";
    if (outcome.verdict() == ProjectedYear.Verdict.CLOSED) {
      return start + "no fishing leaves an SSB of only " + left + shown + "lower the target";
    }
    boolean ofSsb = target(option, year) instanceof FishingTarget.NextSsb;
    String effect =
        ofSsb
            ? " leaves an SSB of " + left
            : " takes only " + AmountWording.tonnes(outcome.caught());
    String remedy = "check its unit, " + (ofSsb ? "raise" : "lower") + " it, or raise max_f";
    return start + "an F of " + NumberText.rounded(outcome.f(), 3) + effect + shown + remedy;
  }

  void report(Result.Builder result) {
    CatchOptions options = forecast.options();
    Optional<Integer> first = missed(options.lead(), forecast.horizon().fished()).findFirst();
    if (first.isPresent() && first.get() < forecast.horizon().advice()) {
      result.caveat("misses its interim target");
      result.warn(
          "target-out-of-reach",
          CatchOptions::interimPlace,
          "%s",
          why(options.lead(), first.get()));
    }
    for (CatchOption option : options.all()) {
      // The standard options are asked for in a lump, and their notes say enough.
      if (option.written() || options.advice().equals(Optional.of(option))) {
        missed(option, forecast.horizon().ofOptions())
            .findFirst()
            .ifPresent(
                year -> result.warn("target-out-of-reach", option::place, "%s", why(option, year)));
      }
    }
    forecast.basis().byAge().ifPresent(aged -> warnOfExtrapolation(aged, result));
  }

  private void warnOfExtrapolation(AgeForecastBasis aged, Result.Builder result) {
    for (CatchOption option : forecast.all()) {
      StockProjection projection = new StockProjection(aged.scenario, option.targets());
      for (int year : aged.recruits.spawned()) {
        double parents = projection.parents(forecast.horizon().place(year));
        Optional<String> warning =
            aged.recruits.of(year).relation().orElseThrow().extrapolationWarning(parents);
        if (warning.isPresent()) {
          result.warn(
              "recruitment-extrapolated",
              step -> step.place(FutureRecruitment.SETTING),
              "%s",
              "under '" + option.name() + "', " + warning.get());
          return;
        }
      }
    }
  }
}
