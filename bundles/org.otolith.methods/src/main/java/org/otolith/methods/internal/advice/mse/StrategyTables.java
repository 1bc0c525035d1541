package org.otolith.methods.internal.advice.mse;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.mse.SimulationDesign;
import org.otolith.core.internal.advice.mse.StrategyPerformance;
import org.otolith.core.internal.advice.mse.SurplusOperatingModel;
import org.otolith.core.internal.statistics.ReplicateSummary;

/** The tables of a simulation. */
record StrategyTables(
    List<NamedStrategy> candidates, List<StrategyPerformance> all, SimulationDesign trials) {
  private static final ColumnSpec STRATEGY = ColumnSpec.key("strategy");
  static final Declarations DECLARED = new Declarations();

  private static final TableSpec SUMMARY =
      DECLARED.table(
          "summary",
          "The strategies compared",
          "Means over the counted years of all runs, with nothing after a collapse. yield_sd is the"
              + " root of the mean variance within a run, and yield_change the mean difference"
              + " between successive years, without its sign. closed is the share of years without"
              + " a catch, capped that in which a target was out of reach (at max_f, past the whole"
              + " stock, or below what fixed_f takes), and collapsed the share of runs.",
          STRATEGY,
          tonnes("yield"),
          tonnes("yield_sd"),
          percent("yield_cv"),
          tonnes("yield_change"),
          tonnes("stock"),
          ColumnSpec.value("f"),
          percent("closed"),
          percent("capped"),
          percent("collapsed"));
  private static final TableSpec RISK =
      DECLARED.table(
          "risk",
          "The risk of a stock below b_lim",
          "In an average counted year, in the worst one, and at least once in a run.",
          STRATEGY,
          percent("mean"),
          percent("worst"),
          percent("ever"));
  private static final TableSpec TIMES =
      DECLARED.table(
          "times",
          "Recovery and collapse",
          "The share of runs that reach the target or collapse, and the whole years by which half"
              + " of all runs have (2.5% for _early, 97.5% for _late). A time is empty if so many"
              + " never do.",
          STRATEGY,
          percent("recovered"),
          ColumnSpec.value("to_recover"),
          ColumnSpec.value("to_recover_early"),
          ColumnSpec.value("to_recover_late"),
          percent("collapsed"),
          ColumnSpec.value("to_collapse"),
          ColumnSpec.value("to_collapse_early"),
          ColumnSpec.value("to_collapse_late"));
  private static final TableSpec SURVIVORS =
      DECLARED.table(
          "survivors",
          "The runs that did not collapse",
          "Medians and 95% ranges of each run's own mean yield and variance of yield (in square"
              + " tonnes), and medians of its least and most stock, over the counted years."
              + " Survivors are a lucky sample.",
          STRATEGY,
          ColumnSpec.value("runs"),
          tonnes("yield"),
          tonnes("yield_low"),
          tonnes("yield_high"),
          ColumnSpec.value("variance"),
          ColumnSpec.value("variance_low"),
          ColumnSpec.value("variance_high"),
          tonnes("least_stock"),
          tonnes("most_stock"));
  private static final TableSpec ANALYTIC =
      DECLARED.table(
          "analytic",
          "Doubleday's linear approximation",
          "For a yearly Schaefer stock at a constant F with independent noise: the equilibrium, the"
              + " variances about it (in square tonnes) and the mean that additive noise leaves,"
              + " beside the median variance of yield in the surviving runs.",
          STRATEGY,
          tonnes("stock"),
          tonnes("yield"),
          tonnes("mean_stock"),
          ColumnSpec.value("stock_variance"),
          ColumnSpec.value("yield_variance"),
          ColumnSpec.value("simulated_variance"));
  private static final TableSpec TRAJECTORIES =
      DECLARED.table(
          "trajectories",
          "Year by year",
          "Medians and 95% ranges over all runs, the mean F, and the shares of runs below b_lim and"
              + " collapsed. Past 200 years, it has the first 100 and evenly spaced ones after.",
          STRATEGY,
          ColumnSpec.YEAR,
          tonnes("stock"),
          tonnes("stock_low"),
          tonnes("stock_high"),
          tonnes("yield"),
          tonnes("yield_low"),
          tonnes("yield_high"),
          ColumnSpec.value("f"),
          percent("risk"),
          percent("collapsed"));
  private static final TableSpec ERRORS =
      DECLARED.table(
          "errors",
          "The errors of assessment",
          "The median and 95% range of estimate / truth - 1 for the stock of each year, under the"
              + " strategies that use an assessment. It has the years of trajectories.",
          STRATEGY,
          ColumnSpec.YEAR,
          percent("error"),
          percent("error_low"),
          percent("error_high"));

  private static ColumnSpec tonnes(String name) {
    return ColumnSpec.value(name, Unit.T);
  }

  private static ColumnSpec percent(String name) {
    return ColumnSpec.value(name, Unit.PERCENT);
  }

  /** Takes the stock if Doubleday's approximation may apply to it. */
  void write(Optional<SurplusOperatingModel> linear, Result.Builder result) {
    result.table(
        each(
            SUMMARY,
            one -> {
              StrategyPerformance.Means means = one.means();
              return DoubleStream.of(
                  means.caught(),
                  means.catchSd(),
                  100 * means.catchSd() / means.caught(),
                  means.change(),
                  means.stock(),
                  means.f(),
                  100 * means.closed(),
                  100 * means.capped(),
                  100 * one.collapse().share());
            }));
    if (trials.limit() > 0) {
      result.table(
          each(
              RISK,
              one ->
                  DoubleStream.of(one.risks().mean(), one.risks().worst(), one.risks().ever())
                      .map(share -> 100 * share)));
    }
    TableRows times =
        each(
            TIMES,
            one ->
                Stream.of(one.recovery(), one.collapse())
                    .flatMapToDouble(
                        event ->
                            DoubleStream.of(
                                100 * event.share(), event.median(), event.early(), event.late())));
    if (Double.isNaN(trials.target())) {
      Stream.of("recovered", "to_recover", "to_recover_early", "to_recover_late")
          .forEach(column -> times.withhold(column, "b_target is not given"));
    }
    result
        .table(times)
        .table(
            each(
                SURVIVORS,
                one -> {
                  StrategyPerformance.Survivors left = one.survivors();
                  return Stream.of(
                          DoubleStream.of(left.runs()),
                          range(left.meanCatch()),
                          range(left.catchVariance()),
                          DoubleStream.of(left.least(), left.most()))
                      .flatMapToDouble(part -> part);
                }));
    linear.ifPresent(stock -> analytic(stock, result));
    byYear(result);
  }

  private static DoubleStream range(ReplicateSummary spread) {
    return DoubleStream.of(spread.median(), spread.low(), spread.high());
  }

  private TableRows each(TableSpec spec, Function<StrategyPerformance, DoubleStream> numbers) {
    TableRows rows = spec.rows();
    IntStream.range(0, all.size()).forEach(i -> add(rows, i, numbers.apply(all.get(i))));
    return rows;
  }

  private void add(TableRows rows, int strategy, DoubleStream... numbers) {
    rows.add(
        Stream.concat(
                Stream.of(Cell.of(candidates.get(strategy).name())),
                Stream.of(numbers).flatMapToDouble(part -> part).mapToObj(Cell::of))
            .toArray(Cell[]::new));
  }

  private void analytic(SurplusOperatingModel stock, Result.Builder result) {
    TableRows rows = ANALYTIC.rows();
    IntStream.range(0, all.size())
        .forEach(
            i ->
                candidates
                    .get(i)
                    .steadyF()
                    .flatMap(stock::linearised)
                    .ifPresent(
                        one ->
                            add(
                                rows,
                                i,
                                DoubleStream.of(
                                    one.biomass(),
                                    one.caught(),
                                    one.mean(),
                                    one.biomassVariance(),
                                    one.catchVariance(),
                                    all.get(i).survivors().catchVariance().median()))));
    addIfFilled(rows, result);
  }

  private static void addIfFilled(TableRows rows, Result.Builder result) {
    if (rows.build().table().rowCount() > 0) {
      result.table(rows);
    }
  }

  private void byYear(Result.Builder result) {
    TableRows rows = TRAJECTORIES.rows();
    TableRows errors = ERRORS.rows();
    for (int i = 0; i < all.size(); i++) {
      for (StrategyPerformance.Year year : all.get(i).trace()) {
        add(
            rows,
            i,
            DoubleStream.of(year.year()),
            range(year.stock()),
            range(year.caught()),
            DoubleStream.of(year.f(), 100 * year.risk(), 100 * year.collapsed()));
        if (!Double.isNaN(year.error().median())) {
          add(
              errors,
              i,
              DoubleStream.of(year.year()),
              range(year.error()).map(share -> 100 * share));
        }
      }
    }
    result.table(trials.limit() > 0 ? rows : rows.withhold("risk", "b_lim is not given"));
    addIfFilled(errors, result);
  }
}
