package org.otolith.methods.internal.advice.forecast;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.otolith.api.fit.Fit;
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
import org.otolith.methods.internal.shared.projection.ReferencePoint;

/** Makes the advice sheet, with the status of the stock that it shows. */
record AdviceSheetBuilder(ProjectedOptions forecast, Result.Builder result) {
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

  private static final AdviceSheet.Listing ASSUMPTIONS =
      new AdviceSheet.Listing(
          InterimAssumption.TABLE.spec(),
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
          "");

  void add() {
    ForecastBasis basis = forecast.basis();
    int year = forecast.horizon().advice();
    ProjectedYear lead = forecast.lead(year);
    Optional<String> advised = forecast.options().advice().map(CatchOption::name);
    result
        .value(YEAR, year)
        .status(Wording.count(forecast.all().size(), "option") + " for " + year);
    if (advised.isPresent()) {
      result.value(ADVISED, lead.caught()).headline("Catch " + year, lead.caught(), Unit.T);
    }
    result.headline(basis.size() + " " + year, lead.ssb(), Unit.T);
    if (!Double.isNaN(basis.statusQuo())) {
      result.value(STATUS_QUO, basis.statusQuo());
    }
    Optional<AdviceStandardGraphs> graphs =
        basis.fit().map(fit -> new AdviceStandardGraphs(forecast, fit));
    graphs.ifPresent(known -> known.add(result));
    List<AdviceSheet.Status> status = graphs.map(this::status).orElse(List.of());
    addStatusTable(status);
    AdviceSheet.Listing options =
        new AdviceSheet.Listing(
            CatchOptionTables.OPTIONS.spec(), headings(year), advised.orElse(""));
    String statement = advised.map(name -> statement(name, year, lead)).orElse("");
    result.sheet(
        new AdviceSheet("Advice for " + year, statement, status, List.of(ASSUMPTIONS, options)));
  }

  private static String statement(String option, int year, ProjectedYear outcome) {
    String name = "\u201c" + option + "\u201d";
    String caught = AmountWording.tonnes(outcome.caught()).replace(' ', '\u00a0');
    return outcome.verdict().isUnreachable()
        ? "The target of " + name + " cannot be reached in " + year + "."
        : "Under " + name + ", the catch in " + year + " is " + caught + ".";
  }

  private Map<String, String> headings(int year) {
    String size = forecast.basis().size();
    Optional<ReferencePoint> limit = forecast.points().first(ReferencePoint.Role.B_LIM);
    Map<String, String> headings = new HashMap<>();
    headings.put("option", "Basis");
    headings.put("f", "F " + year);
    headings.put("catch", "Catch " + year);
    headings.put("ssb_next", size + " " + (year + 1));
    headings.put("ssb_change", size + " change");
    headings.put("advice_change", "Advice change");
    headings.put("tac_change", "TAC change");
    headings.put("biomass_next", "Biomass " + (year + 1));
    headings.put("risk", "Risk below " + limit.map(ReferencePoint::label).orElse(""));
    headings.put("note", "");
    // An SSB that is the same for all options stands among the assumptions instead.
    if (forecast.differ(year, ProjectedYear::ssb)) {
      headings.put("ssb", "SSB " + year);
    }
    return headings;
  }

  private List<AdviceSheet.Status> status(AdviceStandardGraphs graphs) {
    Fit fit = graphs.fit();
    int last = fit.years().last();
    AdviceSheet.Status fishing = status("F", fit, last, true, forecast.basis()::pastF);
    IntToDoubleFunction size =
        year -> year <= last ? fit.at(graphs.size(), year) : forecast.lead(year).ssb();
    return graphs.hasSsb()
        ? List.of(fishing, status(forecast.basis().size(), fit, last + 1, false, size))
        : List.of(fishing);
  }

  private AdviceSheet.Status status(
      String quantity, Fit fit, int last, boolean ofF, IntToDoubleFunction estimate) {
    Span years = new Span(Math.max(fit.years().first(), last - STATUS_YEARS + 1), last);
    List<Double> estimates = years.stream().mapToObj(estimate::applyAsDouble).toList();
    List<AdviceSheet.Standing> standings = new ArrayList<>();
    for (ReferencePoint point : forecast.points().judging(ofF)) {
      List<AdviceSheet.Verdict> verdicts =
          estimates.stream().map(value -> verdict(value, point.value(), ofF)).toList();
      standings.add(new AdviceSheet.Standing(point.label(), point.value(), verdicts));
    }
    return new AdviceSheet.Status(quantity, years, ofF ? Unit.NONE : Unit.T, estimates, standings);
  }

  private static AdviceSheet.Verdict verdict(double estimate, double level, boolean ofF) {
    if (Double.isNaN(estimate)) {
      return new AdviceSheet.Verdict("unknown", false);
    }
    return Math.abs(estimate / level - 1) < 1e-9
        ? new AdviceSheet.Verdict("at", true)
        : new AdviceSheet.Verdict(estimate > level ? "above" : "below", (estimate > level) != ofF);
  }

  private void addStatusTable(List<AdviceSheet.Status> quantities) {
    TableRows rows = STATUS.rows();
    for (AdviceSheet.Status status : quantities) {
      for (AdviceSheet.Standing standing : status.standings()) {
        for (int i = 0; i < status.years().size(); i++) {
          rows.add(
              Cell.of(standing.point()),
              Cell.of(status.years().first() + i),
              Cell.of(standing.value()),
              Cell.of(status.estimates().get(i)),
              Cell.of(standing.verdicts().get(i).word()));
        }
      }
    }
    if (!rows.isEmpty()) {
      result.table(rows);
    }
  }
}
