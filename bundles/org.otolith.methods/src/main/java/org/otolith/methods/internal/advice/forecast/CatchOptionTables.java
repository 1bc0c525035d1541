package org.otolith.methods.internal.advice.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.forecast.ProjectedYear;
import org.otolith.core.internal.advice.forecast.StockProjection;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.atage.BiologyAtAgeTable;
import org.otolith.methods.internal.shared.projection.ForecastProduct;
import org.otolith.methods.internal.shared.projection.ForecastYears;

/** The catch options, and each option year by year. */
record CatchOptionTables(
    ForecastBasis basis, CatchOptions options, ForecastProduct forecast, Result.Builder result) {
  static final Declarations DECLARED = new Declarations();

  static final TableSpec OPTIONS =
      DECLARED.table(
          "options",
          "Catch options",
          "For the first year of the options. The changes are from this year's SSB, the previous"
              + " advice and the previous TAC. The risk is that the row's catch leaves the next SSB"
              + " below Blim. F and percentages are shown with ICES rounding.",
          ColumnSpec.key("option"),
          ColumnSpec.value("f").shown(ColumnSpec.Rounding.ADVICE),
          ColumnSpec.value("catch", Unit.T),
          ColumnSpec.value("ssb", Unit.T),
          ColumnSpec.value("ssb_next", Unit.T),
          change("ssb_change"),
          change("advice_change"),
          change("tac_change"),
          ColumnSpec.value("biomass", Unit.T),
          ColumnSpec.value("biomass_next", Unit.T),
          ColumnSpec.value("risk", Unit.PERCENT).shown(ColumnSpec.Rounding.ADVICE),
          ColumnSpec.value("note"));
  private static final TableSpec SUMMARY =
      DECLARED.table(
          "summary",
          "Each option by year",
          "The last year has no fishing of its own; its SSB is as if the F before went on until"
              + " spawning.",
          ColumnSpec.key("option"),
          ColumnSpec.YEAR,
          ColumnSpec.value("recruits", Unit.THOUSANDS),
          ColumnSpec.value("ssb", Unit.T),
          ColumnSpec.value("biomass", Unit.T),
          ColumnSpec.value("f"),
          ColumnSpec.value("catch", Unit.T));
  private static final TableSpec NUMBERS =
      DECLARED.add(atAge("numbers", "Numbers at age", "On 1 January."));
  private static final TableSpec CAUGHT =
      DECLARED.add(atAge("catch_numbers", "Catch at age", "In each year."));
  private static final FigureSpec FIGURE =
      DECLARED.figure("options", "The options", "The SSB and catch of each.");

  private static ColumnSpec change(String name) {
    return ColumnSpec.value(name, Unit.PERCENT).shown(ColumnSpec.Rounding.ADVICE_CHANGE);
  }

  private static TableSpec atAge(String name, String title, String help) {
    return new TableSpec(
        name,
        title,
        help,
        List.of(
            ColumnSpec.key("option"),
            ColumnSpec.YEAR,
            ColumnSpec.AGE,
            ColumnSpec.value(name, Unit.THOUSANDS)),
        true);
  }

  /** What a solver leaves of no change is none. */
  private static double percentChange(double now, double before) {
    double change = before > 0 ? 100 * (now / before - 1) : Double.NaN;
    return Math.abs(change) < 1e-9 ? 0 : change;
  }

  private double biomass(CatchOptions.Option option, int year) {
    return basis.knowsRecruits(year) ? forecast.in(option, year).biomass() : Double.NaN;
  }

  private boolean hasBiomass() {
    return !Double.isNaN(biomass(options.lead(), basis.horizon().first()));
  }

  /** Takes each option's risk, if that is known. */
  void writeOptions(Settings step, Map<String, Double> risks) {
    int year = basis.horizon().advice();
    Optional<Double> advised = step.get(CatchOptions.PREVIOUS_ADVICE);
    Optional<Double> tac = step.get(CatchOptions.PREVIOUS_TAC);
    MissedTargetWarnings verdicts = new MissedTargetWarnings(basis, forecast);
    TableRows rows = OPTIONS.rows();
    for (CatchOptions.Option option : options.all()) {
      ProjectedYear one = forecast.in(option, year);
      DoubleStream numbers =
          DoubleStream.of(
              one.f(),
              one.caught(),
              one.ssb(),
              one.nextSsb(),
              percentChange(one.nextSsb(), one.ssb()),
              percentChange(one.caught(), advised.orElse(Double.NaN)),
              percentChange(one.caught(), tac.orElse(Double.NaN)),
              biomass(option, year),
              biomass(option, year + 1),
              100 * risks.getOrDefault(option.name(), Double.NaN));
      rows.add(
          Stream.of(
                  Stream.of(Cell.of(option.name())),
                  numbers.mapToObj(Cell::of),
                  Stream.of(Cell.of(verdicts.note(option))))
              .flatMap(some -> some)
              .toArray(Cell[]::new));
    }
    basis
        .lacksSsb()
        .ifPresent(
            reason ->
                rows.withhold("ssb", reason)
                    .withhold("ssb_next", reason)
                    .withhold("ssb_change", reason));
    Map.of(
            "advice_change",
            advised.isPresent(),
            "tac_change",
            tac.isPresent(),
            "risk",
            !risks.isEmpty(),
            "biomass",
            !basis.hasSsb() && hasBiomass(),
            "biomass_next",
            !basis.hasSsb() && hasBiomass())
        .forEach(
            (column, known) -> {
              if (!known) {
                rows.drop(column);
              }
            });
    result.table(rows);
    verdicts.report(options, result);
  }

  void writeYears() {
    TableRows rows = SUMMARY.rows();
    options
        .all()
        .forEach(
            option ->
                basis.horizon().all().stream()
                    .forEach(
                        year -> {
                          ProjectedYear one = forecast.in(option, year);
                          rows.add(
                              Cell.of(option.name()),
                              Cell.of(year),
                              basis.knowsRecruits(year) ? Cell.of(one.recruits()) : Cell.EMPTY,
                              Cell.of(one.ssb()),
                              Cell.of(biomass(option, year)),
                              Cell.of(one.f()),
                              Cell.of(one.caught()));
                        }));
    basis.lacksSsb().ifPresent(reason -> rows.withhold("ssb", reason));
    if (basis.byAge().isEmpty()) {
      rows.drop("recruits");
    }
    result.table(
        hasBiomass() ? rows : rows.withhold("biomass", "not every age has a stock_weight"));
    basis.byAge().ifPresent(this::writeAges);
    draw();
  }

  private void writeAges(AgeForecastBasis aged) {
    ForecastYears horizon = basis.horizon();
    Span ages = aged.biology.ages();
    TableRows numbers = NUMBERS.rows();
    TableRows caught = CAUGHT.rows();
    for (CatchOptions.Option option : options.all()) {
      StockProjection projection = forecast.of(option.name());
      Cell name = Cell.of(option.name());
      for (int year : horizon.all().stream().toArray()) {
        for (int place = 0; place < ages.size(); place++) {
          Cell age = BiologyAtAgeTable.age(aged.in(year), ages.first() + place);
          numbers.add(
              name,
              Cell.of(year),
              age,
              basis.knowsRecruits(year) || place > 0
                  ? Cell.of(projection.numbers(horizon.place(year), place))
                  : Cell.EMPTY);
          if (horizon.fished().contains(year)) {
            caught.add(
                name, Cell.of(year), age, Cell.of(projection.caught(horizon.place(year), place)));
          }
        }
      }
    }
    result.table(numbers).table(caught);
  }

  private void draw() {
    ForecastYears horizon = basis.horizon();
    List<CatchOptions.Option> drawn = options.drawn();
    List<PlotPanel> panels = new ArrayList<>();
    if (basis.hasSsb() || hasBiomass()) {
      panels.add(
          new PlotPanel(
              "",
              Axis.YEAR,
              Axis.fromZero(basis.size(), Unit.T),
              Stream.concat(
                      drawn.stream()
                          .map(
                              option ->
                                  Mark.LINE.over(
                                      option.name(),
                                      horizon.all(),
                                      year ->
                                          basis.hasSsb()
                                              ? forecast.in(option, year).ssb()
                                              : biomass(option, year))),
                      options.points().lines(false, horizon.first(), horizon.all().last()).stream())
                  .toList()));
    }
    panels.add(
        new PlotPanel(
            "",
            Axis.YEAR,
            Axis.fromZero("Catch", Unit.T),
            drawn.stream()
                .map(
                    option ->
                        Mark.LINE.over(
                            option.name(),
                            horizon.fished(),
                            year -> forecast.in(option, year).caught()))
                .toList()));
    result.figure(FIGURE, panels);
  }
}
