package org.otolith.methods.internal.forecast;

import java.util.List;
import java.util.Optional;
import org.otolith.core.internal.forecast.Outcome;
import org.otolith.core.internal.forecast.Projection;
import org.otolith.core.internal.forecast.Target;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.problem.Wording;
import org.otolith.data.internal.table.Column;
import org.otolith.data.internal.table.Numbers;
import org.otolith.engine.internal.result.Result;
import org.otolith.methods.internal.output.Amounts;

/** Says where an option's F is not simply that of its target. */
record Verdicts(Basis basis, Forecast forecast) {
  /** For the table of options. */
  String note(Options.Option option) {
    Horizon horizon = basis.horizon();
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

  boolean isCatch(Options.Option option, int year) {
    return option.targets().get(basis.horizon().place(year)) instanceof Target.Catch;
  }

  boolean isWeightless(int year) {
    return basis.byAge().stream()
        .flatMap(aged -> aged.in(year).classes().stream())
        .anyMatch(one -> one.selection() > 0 && one.catchWeight() == 0);
  }

  private List<Integer> missed(Options.Option option, Span years) {
    return years.stream()
        .filter(year -> forecast.in(option, year).verdict().isUnreachable())
        .boxed()
        .toList();
  }

  private String why(Options.Option option, int year) {
    Outcome one = forecast.in(option, year);
    String target = "the target of " + year + " cannot be reached: ";
    if (one.verdict() == Outcome.Verdict.CLOSED) {
      return target
          + "even no fishing leaves an SSB of only "
          + Amounts.tonnes(one.nextSsb())
          + ", and that is what is shown; lower the target";
    }
    boolean ssb = option.targets().get(basis.horizon().place(year)) instanceof Target.NextSsb;
    return target
        + "even an F of "
        + Numbers.rounded(one.f(), 3)
        + (ssb
            ? " leaves an SSB of " + Amounts.tonnes(one.nextSsb())
            : " takes only " + Amounts.tonnes(one.caught()))
        + ", and that is what is shown; check its unit, "
        + (ssb ? "raise" : "lower")
        + " it, or raise max_f";
  }

  void report(Options options, Result.Builder result) {
    Horizon horizon = basis.horizon();
    missed(options.lead(), horizon.fished()).stream()
        .filter(year -> year < horizon.advice())
        .findFirst()
        .ifPresent(
            year ->
                result
                    .caveat("misses its interim target")
                    .warn(
                        "target-out-of-reach",
                        step -> step.blocks(Options.INTERIM).get(0).place(),
                        "%s",
                        why(options.lead(), year)));
    for (Options.Option option : options.all()) {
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
                    "recruitment-extrapolated", step -> step.place(Recruits.SETTING), "%s", doubt));
  }

  private Optional<String> doubt(AgeBasis aged, Options.Option option) {
    Projection projection = forecast.of(option.name());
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
