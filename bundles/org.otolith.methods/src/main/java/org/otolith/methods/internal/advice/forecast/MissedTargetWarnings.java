package org.otolith.methods.internal.advice.forecast;

import java.util.List;
import java.util.Optional;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.result.Result;
import org.otolith.api.table.Column;
import org.otolith.core.internal.advice.forecast.FishingTarget;
import org.otolith.core.internal.advice.forecast.ProjectedYear;
import org.otolith.core.internal.advice.forecast.StockProjection;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.output.AmountWording;
import org.otolith.methods.internal.shared.projection.ForecastProduct;
import org.otolith.methods.internal.shared.projection.ForecastYears;
import org.otolith.methods.internal.shared.projection.FutureRecruitment;

/** Says where an option's F is not simply that of its target. */
record MissedTargetWarnings(ForecastBasis basis, ForecastProduct forecast) {
  /** For the table of options. */
  String note(CatchOptions.Option option) {
    ForecastYears horizon = basis.horizon();
    int year = horizon.advice();
    String own =
        switch (forecast.in(option, year).verdict()) {
          case MET ->
              isCatch(option, year) && isWeightless(year) ? "catch met, despite a weight of 0" : "";
          case FLOOR ->
              forecast.in(option, year).f() == 0
                  ? "closed, and Blim is still not reached"
                  : "F lowered to leave Blim";
          case LIMITED -> "held by the limits on change";
          case CAPPED -> "UNREACHABLE: shown at max_f";
          case CLOSED -> "UNREACHABLE: shown at F = 0";
        };
    List<Integer> later =
        missed(option, horizon.ofOptions()).stream().filter(one -> one > year).toList();
    return later.isEmpty()
        ? own
        : (own.isEmpty() ? "" : own + "; ") + "UNREACHABLE in " + Wording.runs(Column.YEAR, later);
  }

  boolean isCatch(CatchOptions.Option option, int year) {
    return option.targets().get(basis.horizon().place(year)) instanceof FishingTarget.Catch;
  }

  boolean isWeightless(int year) {
    return basis.byAge().stream()
        .flatMap(aged -> aged.in(year).classes().stream())
        .anyMatch(one -> one.selection() > 0 && one.catchWeight() == 0);
  }

  private List<Integer> missed(CatchOptions.Option option, Span years) {
    return years.stream()
        .filter(year -> forecast.in(option, year).verdict().isUnreachable())
        .boxed()
        .toList();
  }

  private String why(CatchOptions.Option option, int year) {
    ProjectedYear one = forecast.in(option, year);
    String target = "the target of " + year + " cannot be reached: ";
    if (one.verdict() == ProjectedYear.Verdict.CLOSED) {
      return target
          + "even no fishing leaves an SSB of only "
          + AmountWording.tonnes(one.nextSsb())
          + ", and that is what is shown; lower the target";
    }
    boolean ssb =
        option.targets().get(basis.horizon().place(year)) instanceof FishingTarget.NextSsb;
    return target
        + "even an F of "
        + NumberText.rounded(one.f(), 3)
        + (ssb
            ? " leaves an SSB of " + AmountWording.tonnes(one.nextSsb())
            : " takes only " + AmountWording.tonnes(one.caught()))
        + ", and that is what is shown; check its unit, "
        + (ssb ? "raise" : "lower")
        + " it, or raise max_f";
  }

  void report(CatchOptions options, Result.Builder result) {
    ForecastYears horizon = basis.horizon();
    missed(options.lead(), horizon.fished()).stream()
        .filter(year -> year < horizon.advice())
        .findFirst()
        .ifPresent(
            year ->
                result
                    .caveat("misses its interim target")
                    .warn(
                        "target-out-of-reach",
                        step -> step.blocks(CatchOptions.INTERIM).get(0).place(),
                        "%s",
                        why(options.lead(), year)));
    for (CatchOptions.Option option : options.all()) {
      // The standard options are asked for in a lump, and their notes say enough.
      if (option.written() || options.advice().equals(Optional.of(option))) {
        missed(option, horizon.ofOptions()).stream()
            .findFirst()
            .ifPresent(
                year -> result.warn("target-out-of-reach", option::place, "%s", why(option, year)));
      }
    }
    basis
        .byAge()
        .flatMap(
            aged ->
                options.all().stream().flatMap(option -> doubt(aged, option).stream()).findFirst())
        .ifPresent(
            doubt ->
                result.warn(
                    "recruitment-extrapolated",
                    step -> step.place(FutureRecruitment.SETTING),
                    "%s",
                    doubt));
  }

  private Optional<String> doubt(AgeForecastBasis aged, CatchOptions.Option option) {
    StockProjection projection = forecast.of(option.name());
    return aged.recruits.spawned().stream()
        .flatMap(
            year ->
                aged
                    .recruits
                    .of(year)
                    .relation()
                    .orElseThrow()
                    .doubtAt(projection.parents(basis.horizon().place(year)))
                    .stream())
        .findFirst()
        .map(doubt -> "under '" + option.name() + "', " + doubt);
  }
}
