package org.otolith.methods.internal.advice.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.ColumnOf;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.TableOf;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.forecast.ProjectedYear;

/** One thing that a forecast takes for granted, up to the first year of the options. */
record InterimAssumption(String variable, int year, double value, Unit unit, String source) {
  static final Declarations DECLARED = new Declarations();
  static final TableOf<InterimAssumption> TABLE =
      DECLARED.table(
          "assumptions",
          "Assumptions",
          "For the interim and the first year of the options.",
          ColumnOf.nameKey("variable", InterimAssumption::variable),
          ColumnOf.key(Column.YEAR, InterimAssumption::year),
          ColumnOf.number(
              ColumnSpec.value("value").shown(ColumnSpec.Rounding.ADVICE_OR_AMOUNT),
              InterimAssumption::value),
          ColumnOf.text("unit", row -> row.unit.symbol()),
          ColumnOf.text("source", InterimAssumption::source));

  static List<InterimAssumption> of(ProjectedOptions forecast) {
    List<InterimAssumption> rows = new ArrayList<>();
    ForecastBasis basis = forecast.basis();
    int first = forecast.horizon().first();
    int advice = forecast.horizon().advice();
    MissedTargetWarnings verdicts = new MissedTargetWarnings(forecast);
    for (int year = first; year < advice; year++) {
      ProjectedYear outcome = forecast.lead(year);
      String ofF = forecast.options().interim().sources().get(year - first);
      String ofCatch = "projected";
      if (outcome.verdict().isUnreachable()) {
        ofF = "the nearest to a target that is UNREACHABLE";
      } else if (verdicts.isCatch(forecast.options().lead(), year)) {
        ofCatch = verdicts.isWeightless(year) ? "given, and met despite a weight of 0" : "given";
      }
      rows.add(new InterimAssumption("F", year, outcome.f(), Unit.NONE, ofF));
      rows.add(new InterimAssumption("Catch", year, outcome.caught(), Unit.T, ofCatch));
    }
    for (int year = first; year <= advice && basis.byAge().isPresent(); year++) {
      AgeForecastBasis aged = basis.byAge().get();
      String source =
          "at age "
              + aged.biology.ages().first()
              + ": "
              + aged.recruits.of(year).description()
              + under(forecast, year, ProjectedYear::recruits);
      rows.add(
          new InterimAssumption(
              "Recruits", year, forecast.lead(year).recruits(), Unit.THOUSANDS, source));
    }
    if (basis.hasSsb()) {
      String source = "projected" + under(forecast, advice, ProjectedYear::ssb);
      rows.add(
          new InterimAssumption(basis.size(), advice, forecast.lead(advice).ssb(), Unit.T, source));
    }
    return rows;
  }

  /** Names the option that a value is from, where the options differ in it. */
  private static String under(
      ProjectedOptions forecast, int year, ToDoubleFunction<ProjectedYear> quantity) {
    String lead = forecast.options().lead().name();
    return forecast.differ(year, quantity) ? ", under \u201c" + lead + "\u201d" : "";
  }
}
