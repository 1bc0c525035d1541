package org.otolith.methods.internal.advice.forecast;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.AdviceSheet;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.forecast.ProjectedYear;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.output.AmountWording;
import org.otolith.methods.internal.shared.projection.ForecastProduct;
import org.otolith.methods.internal.shared.projection.ReferencePointSettings;

/** The advice sheet, with the status that it shows. */
record AdviceSheetBuilder(
    ForecastBasis basis, CatchOptions options, ForecastProduct forecast, Result.Builder result) {
  private static final int STATUS_YEARS = 3;

  static final Declarations DECLARED = new Declarations();

  private static final TableSpec STATUS =
      DECLARED.table(
          "status",
          "Status",
          "F in the last three years of the fit, and SSB up to the year after, against each"
              + " reference point. SSB is in tonnes.",
          ColumnSpec.key("point"),
          ColumnSpec.YEAR,
          ColumnSpec.value("reference").shown(ColumnSpec.Rounding.ADVICE_OR_AMOUNT),
          ColumnSpec.value("estimate").shown(ColumnSpec.Rounding.ADVICE_OR_AMOUNT),
          ColumnSpec.value("status"));
  private static final ValueSpec YEAR = DECLARED.value("year", "The first year of the options.");
  private static final ValueSpec ADVISED =
      DECLARED.value("advised_catch", Unit.T, "The catch of the advised option in that year.");
  private static final ValueSpec STATUS_QUO =
      DECLARED.value("status_quo", "The F that f_multiplier multiplies.");

  void write() {
    int year = basis.horizon().advice();
    ProjectedYear lead = forecast.in(options.lead(), year);
    result.value(YEAR, year).status(Wording.count(options.all().size(), "option") + " for " + year);
    options
        .advice()
        .ifPresent(
            option ->
                result
                    .value(ADVISED, lead.caught())
                    .headline("Catch " + year, lead.caught(), Unit.T));
    result.headline(basis.size() + " " + year, lead.ssb(), Unit.T);
    if (!Double.isNaN(basis.statusQuo())) {
      result.value(STATUS_QUO, basis.statusQuo());
    }
    List<AdviceSheet.Status> status = new ArrayList<>();
    basis
        .fit()
        .map(fit -> new AdviceStandardGraphs(basis, fit, options, forecast))
        .ifPresent(
            graphs -> {
              graphs.write(result);
              status.addAll(status(graphs));
            });
    writeStatus(status);
    result.sheet(
        new AdviceSheet(
            "Advice for " + year,
            options.advice().map(option -> statement(option, lead)).orElse(""),
            status,
            List.of(
                new AdviceSheet.Listing(
                    InterimAssumptions.TABLE,
                    Map.of(
                        "variable",
                        "Variable",
                        "year",
                        "Year",
                        "value",
                        "Value",
                        "unit",
                        "",
                        "source",
                        "Source"),
                    ""),
                new AdviceSheet.Listing(
                    CatchOptionTables.OPTIONS,
                    headings(year),
                    options.advice().map(CatchOptions.Option::name).orElse("")))));
  }

  private String statement(CatchOptions.Option option, ProjectedYear outcome) {
    String name = "\u201c" + option.name() + "\u201d";
    return outcome.verdict().isUnreachable()
        ? "The target of " + name + " cannot be reached in " + basis.horizon().advice() + "."
        : "Under "
            + name
            + ", the catch in "
            + basis.horizon().advice()
            + " is "
            + AmountWording.tonnes(outcome.caught()).replace(' ', '\u00a0')
            + ".";
  }

  private Map<String, String> headings(int year) {
    Map<String, String> headings =
        new HashMap<>(
            Map.of(
                "option",
                "Basis",
                "f",
                "F " + year,
                "catch",
                "Catch " + year,
                "ssb_next",
                basis.size() + " " + (year + 1),
                "ssb_change",
                basis.size() + " change",
                "advice_change",
                "Advice change",
                "tac_change",
                "TAC change",
                "biomass_next",
                "Biomass " + (year + 1),
                "risk",
                "Risk below "
                    + options
                        .points()
                        .first(ReferencePointSettings.Role.B_LIM)
                        .map(ReferencePointSettings.Level::label)
                        .orElse(""),
                "note",
                ""));
    // Where it is the same for all, the assumptions have it.
    if (options.all().stream()
            .mapToDouble(option -> forecast.in(option, year).ssb())
            .distinct()
            .count()
        > 1) {
      headings.put("ssb", "SSB " + year);
    }
    return headings;
  }

  private List<AdviceSheet.Status> status(AdviceStandardGraphs graphs) {
    Span years = graphs.fit().years();
    IntFunction<Span> upTo =
        last -> new Span(Math.max(years.first(), last - STATUS_YEARS + 1), last);
    AdviceSheet.Status fishing = status("F", upTo.apply(years.last()), true, basis::pastF);
    return graphs.hasSsb()
        ? List.of(
            fishing,
            status(
                basis.size(),
                upTo.apply(years.last() + 1),
                false,
                year ->
                    years.contains(year)
                        ? graphs.fit().at(graphs.size(), year)
                        : forecast.in(options.lead(), year).ssb()))
        : List.of(fishing);
  }

  private AdviceSheet.Status status(
      String quantity, Span years, boolean ofF, IntToDoubleFunction estimate) {
    List<Double> estimates = years.stream().mapToObj(estimate::applyAsDouble).toList();
    return new AdviceSheet.Status(
        quantity,
        years,
        ofF ? Unit.NONE : Unit.T,
        estimates,
        options.points().judging(ofF).stream()
            .map(
                level ->
                    new AdviceSheet.Standing(
                        level.label(),
                        level.value(),
                        estimates.stream().map(one -> verdict(one, level.value(), ofF)).toList()))
            .toList());
  }

  private static AdviceSheet.Verdict verdict(double estimate, double level, boolean ofF) {
    if (Double.isNaN(estimate)) {
      return new AdviceSheet.Verdict("unknown", false);
    }
    return Math.abs(estimate / level - 1) < 1e-9
        ? new AdviceSheet.Verdict("at", true)
        : new AdviceSheet.Verdict(estimate > level ? "above" : "below", (estimate > level) != ofF);
  }

  private void writeStatus(List<AdviceSheet.Status> all) {
    TableRows rows = STATUS.rows();
    for (AdviceSheet.Status status : all) {
      for (AdviceSheet.Standing standing : status.standings()) {
        IntStream.range(0, status.years().size())
            .forEach(
                i ->
                    rows.add(
                        Cell.of(standing.point()),
                        Cell.of(status.years().first() + i),
                        Cell.of(standing.value()),
                        Cell.of(status.estimates().get(i)),
                        Cell.of(standing.verdicts().get(i).word())));
      }
    }
    if (all.stream().anyMatch(status -> !status.standings().isEmpty())) {
      result.table(rows);
    }
  }
}
