package org.otolith.methods.internal.advice.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.ColumnOf;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.ColumnSpec.Rounding;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableOf;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.forecast.CatchRiskCurve;
import org.otolith.core.internal.advice.forecast.ProjectedYear;
import org.otolith.core.internal.advice.forecast.StockProjection;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.atage.BiologyAtAgeTable;
import org.otolith.methods.internal.shared.projection.ForecastYears;

/** The table of catch options, and each option year by year. */
record CatchOptionTables(ProjectedOptions forecast, Result.Builder result) {
  private static final ColumnSpec OPTION = ColumnSpec.key("option");

  static final Declarations DECLARED = new Declarations();
  static final TableOf<OptionRow> OPTIONS =
      DECLARED.table(
          "options",
          "Catch options",
          "For the first year of the options. The changes are from this year's SSB, the previous"
              + " advice and the previous TAC. The risk is that the row's catch leaves the next SSB"
              + " below Blim. F and percentages are shown with ICES rounding.",
          ColumnOf.nameKey("option", OptionRow::name),
          ColumnOf.number(ColumnSpec.value("f").shown(Rounding.ADVICE), row -> row.year.f()),
          ColumnOf.value("catch", Unit.T, row -> row.year.caught()),
          ColumnOf.value("ssb", Unit.T, row -> row.year.ssb()),
          ColumnOf.value("ssb_next", Unit.T, row -> row.year.nextSsb()),
          change("ssb_change", row -> row.year.nextSsb(), row -> row.year.ssb()),
          change("advice_change", row -> row.year.caught(), OptionRow::previousAdvice),
          change("tac_change", row -> row.year.caught(), OptionRow::previousTac),
          ColumnOf.value("biomass", Unit.T, OptionRow::biomass),
          ColumnOf.value("biomass_next", Unit.T, OptionRow::nextBiomass),
          ColumnOf.number(
              ColumnSpec.value("risk", Unit.PERCENT).shown(Rounding.ADVICE), row -> 100 * row.risk),
          ColumnOf.text("note", OptionRow::note));
  private static final TableSpec SUMMARY =
      DECLARED.table(
          "summary",
          "Each option by year",
          "The last year has no fishing of its own; its SSB is as if the F before went on until"
              + " spawning.",
          OPTION,
          ColumnSpec.YEAR,
          ColumnSpec.value("recruits", Unit.THOUSANDS),
          ColumnSpec.value("ssb", Unit.T),
          ColumnSpec.value("biomass", Unit.T),
          ColumnSpec.value("f"),
          ColumnSpec.value("catch", Unit.T));
  private static final TableSpec NUMBERS = atAge("numbers", "Numbers at age", "On 1 January.");
  private static final TableSpec CAUGHT = atAge("catch_numbers", "Catch at age", "In each year.");
  private static final FigureSpec FIGURE =
      DECLARED.figure("options", "The options", "The SSB and catch of each.");

  /** One option in the first year of the options. What is not known is NaN. */
  record OptionRow(
      String name,
      ProjectedYear year,
      double previousAdvice,
      double previousTac,
      double biomass,
      double nextBiomass,
      double risk,
      String note) {}

  private static ColumnOf<OptionRow> change(
      String name, ToDoubleFunction<OptionRow> now, ToDoubleFunction<OptionRow> before) {
    ColumnSpec column = ColumnSpec.value(name, Unit.PERCENT).shown(Rounding.ADVICE_CHANGE);
    return ColumnOf.number(
        column, row -> percentChange(now.applyAsDouble(row), before.applyAsDouble(row)));
  }

  /** A change as small as the solver's own error is shown as no change. */
  private static double percentChange(double now, double before) {
    double change = before > 0 ? 100 * (now / before - 1) : Double.NaN;
    return Math.abs(change) < 1e-9 ? 0 : change;
  }

  private static TableSpec atAge(String name, String title, String help) {
    ColumnSpec numbers = ColumnSpec.value(name, Unit.THOUSANDS);
    return DECLARED.add(
        new TableSpec(
            name, title, help, List.of(OPTION, ColumnSpec.YEAR, ColumnSpec.AGE, numbers), true));
  }

  private boolean hasBiomass() {
    return !Double.isNaN(forecast.biomass(forecast.options().lead(), forecast.horizon().first()));
  }

  /** The risk is that of each option's catch, since a TAC is set without knowing the true stock. */
  void addOptions(Settings step, Optional<CatchRiskCurve> risk) {
    int year = forecast.horizon().advice();
    Optional<Double> advised = step.get(CatchOptions.PREVIOUS_ADVICE);
    Optional<Double> tac = step.get(CatchOptions.PREVIOUS_TAC);
    MissedTargetWarnings verdicts = new MissedTargetWarnings(forecast);
    List<OptionRow> options = new ArrayList<>();
    for (CatchOption option : forecast.all()) {
      ProjectedYear outcome = forecast.in(option, year);
      options.add(
          new OptionRow(
              option.name(),
              outcome,
              advised.orElse(Double.NaN),
              tac.orElse(Double.NaN),
              forecast.biomass(option, year),
              forecast.biomass(option, year + 1),
              risk.map(curve -> curve.at(outcome.caught())).orElse(Double.NaN),
              verdicts.note(option)));
    }
    TableRows rows =
        OPTIONS
            .rows(options)
            .withhold(forecast.basis().lacksSsb(), "ssb", "ssb_next", "ssb_change")
            .dropIf(advised.isEmpty(), "advice_change")
            .dropIf(tac.isEmpty(), "tac_change")
            .dropIf(risk.isEmpty(), "risk")
            .dropIf(forecast.basis().hasSsb() || !hasBiomass(), "biomass", "biomass_next");
    verdicts.report(result.table(rows));
  }

  void addYears() {
    ForecastBasis basis = forecast.basis();
    TableRows rows = SUMMARY.rows();
    for (CatchOption option : forecast.all()) {
      for (int year : forecast.horizon().all()) {
        ProjectedYear outcome = forecast.in(option, year);
        double recruits = basis.knowsRecruits(year) ? outcome.recruits() : Double.NaN;
        double biomass = forecast.biomass(option, year);
        rows.add(
            option.name(), year, recruits, outcome.ssb(), biomass, outcome.f(), outcome.caught());
      }
    }
    rows.withhold(basis.lacksSsb(), "ssb").dropIf(basis.byAge().isEmpty(), "recruits");
    result.table(
        hasBiomass() ? rows : rows.withhold("biomass", "not every age has a stock_weight"));
    basis.byAge().ifPresent(this::addAges);
    draw(basis);
  }

  private void addAges(AgeForecastBasis aged) {
    ForecastYears horizon = forecast.horizon();
    Span ages = aged.biology.ages();
    TableRows numbers = NUMBERS.rows();
    TableRows caught = CAUGHT.rows();
    for (CatchOption option : forecast.all()) {
      StockProjection projection = new StockProjection(aged.scenario, option.targets());
      for (int year : horizon.all()) {
        for (int i = 0; i < ages.size(); i++) {
          Cell age = BiologyAtAgeTable.age(aged.in(year), ages.first() + i);
          List<Cell> keys = List.of(Cell.of(option.name()), Cell.of(year), age);
          boolean known = aged.knowsRecruits(year) || i > 0;
          numbers.add(keys, known ? projection.numbers(horizon.place(year), i) : Double.NaN);
          if (horizon.fished().contains(year)) {
            caught.add(keys, projection.caught(horizon.place(year), i));
          }
        }
      }
    }
    result.table(numbers).table(caught);
  }

  private void draw(ForecastBasis basis) {
    Span years = forecast.horizon().all();
    List<PlotLayer> sizes = new ArrayList<>();
    List<PlotLayer> catches = new ArrayList<>();
    for (CatchOption option : forecast.options().drawn()) {
      IntToDoubleFunction size =
          year -> basis.hasSsb() ? forecast.in(option, year).ssb() : forecast.biomass(option, year);
      sizes.add(Mark.LINE.over(option.name(), years, size));
      catches.add(
          Mark.LINE.over(
              option.name(),
              forecast.horizon().fished(),
              year -> forecast.in(option, year).caught()));
    }
    sizes.addAll(forecast.points().lines(false, years.first(), years.last()));
    PlotPanel size = new PlotPanel("", Axis.YEAR, Axis.fromZero(basis.size(), Unit.T), sizes);
    PlotPanel caught = new PlotPanel("", Axis.YEAR, Axis.fromZero("Catch", Unit.T), catches);
    result.figure(FIGURE, basis.hasSsb() || hasBiomass() ? List.of(size, caught) : List.of(caught));
  }
}
