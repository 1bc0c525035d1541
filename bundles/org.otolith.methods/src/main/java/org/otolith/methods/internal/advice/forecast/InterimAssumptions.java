package org.otolith.methods.internal.advice.forecast;

import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.forecast.ProjectedYear;
import org.otolith.methods.internal.shared.projection.ForecastProduct;
import org.otolith.methods.internal.shared.projection.ForecastYears;

/** What is taken for granted up to the first year of the options. */
final class InterimAssumptions {
  static final TableSpec TABLE =
      TableSpec.of(
          "assumptions",
          "Assumptions",
          "For the interim and the first year of the options.",
          ColumnSpec.key("variable"),
          ColumnSpec.YEAR,
          ColumnSpec.value("value").shown(ColumnSpec.Rounding.ADVICE_OR_AMOUNT),
          ColumnSpec.value("unit"),
          ColumnSpec.value("source"));

  private final TableRows rows = TABLE.rows();

  private InterimAssumptions() {}

  static TableRows of(ForecastBasis basis, CatchOptions options, ForecastProduct forecast) {
    InterimAssumptions all = new InterimAssumptions();
    ForecastYears horizon = basis.horizon();
    CatchOptions.Option lead = options.lead();
    MissedTargetWarnings verdicts = new MissedTargetWarnings(basis, forecast);
    for (int year = horizon.first(); year < horizon.advice(); year++) {
      ProjectedYear one = forecast.in(lead, year);
      boolean missed = one.verdict().isUnreachable();
      all.add(
          "F",
          year,
          one.f(),
          Unit.NONE,
          missed
              ? "the nearest to a target that is UNREACHABLE"
              : options.interim().sources().get(horizon.place(year)));
      all.add(
          "Catch",
          year,
          one.caught(),
          Unit.T,
          missed || !verdicts.isCatch(lead, year)
              ? "projected"
              : verdicts.isWeightless(year) ? "given, and met despite a weight of 0" : "given");
    }
    basis
        .byAge()
        .ifPresent(
            aged ->
                IntStream.rangeClosed(horizon.first(), horizon.advice())
                    .forEach(
                        year ->
                            all.add(
                                "Recruits",
                                year,
                                forecast.in(lead, year).recruits(),
                                Unit.THOUSANDS,
                                "at age "
                                    + aged.biology.ages().first()
                                    + ": "
                                    + aged.recruits.of(year).description()
                                    + under(
                                        options, option -> forecast.in(option, year).recruits()))));
    if (basis.hasSsb()) {
      all.add(
          basis.size(),
          horizon.advice(),
          forecast.in(lead, horizon.advice()).ssb(),
          Unit.T,
          "projected" + under(options, option -> forecast.in(option, horizon.advice()).ssb()));
    }
    return all.rows;
  }

  /** Names the option, where they differ. */
  private static String under(CatchOptions options, ToDoubleFunction<CatchOptions.Option> value) {
    return options.all().stream().mapToDouble(value).distinct().count() > 1
        ? ", under \u201c" + options.lead().name() + "\u201d"
        : "";
  }

  private void add(String variable, int year, double value, Unit unit, String source) {
    rows.add(
        Cell.of(variable), Cell.of(year), Cell.of(value), Cell.of(unit.symbol()), Cell.of(source));
  }
}
