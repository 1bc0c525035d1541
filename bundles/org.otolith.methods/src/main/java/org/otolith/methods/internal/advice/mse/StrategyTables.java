package org.otolith.methods.internal.advice.mse;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.ColumnOf;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableOf;
import org.otolith.api.result.TableRows;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.mse.SimulationDesign;
import org.otolith.core.internal.advice.mse.StrategyPerformance;
import org.otolith.core.internal.advice.mse.StrategyPerformance.Survivors;
import org.otolith.core.internal.advice.mse.StrategyPerformance.Year;
import org.otolith.core.internal.advice.mse.SurplusOperatingModel;
import org.otolith.core.internal.advice.mse.SurplusOperatingModel.Linearised;

/** The tables of a simulation. The first column of each is the name of the strategy. */
record StrategyTables(List<StrategyOutcome> outcomes, SimulationDesign design) {
  /** A row of one strategy's results. */
  private record Row<T>(String strategy, T of) {}

  private record Approximation(Linearised linear, double simulatedVariance) {}

  static final Declarations DECLARED = new Declarations();
  private static final TableOf<Row<StrategyPerformance>> SUMMARY =
      DECLARED.table(
          "summary",
          "The strategies compared",
          "Means over the counted years of all runs, with nothing after a collapse. yield_sd is the"
              + " root of the mean variance within a run, and yield_change the mean difference"
              + " between successive years, without its sign. closed is the share of years without"
              + " a catch, capped that in which a target was out of reach (at max_f, past the whole"
              + " stock, or below what fixed_f takes), and collapsed the share of runs.",
          strategy(),
          tonnes("yield", runs -> runs.means().caught()),
          tonnes("yield_sd", runs -> runs.means().catchSd()),
          column(
              "yield_cv",
              Unit.PERCENT,
              runs -> 100 * runs.means().catchSd() / runs.means().caught()),
          tonnes("yield_change", runs -> runs.means().change()),
          tonnes("stock", runs -> runs.means().stock()),
          plain("f", runs -> runs.means().f()),
          percent("closed", runs -> runs.means().closed()),
          percent("capped", runs -> runs.means().capped()),
          percent("collapsed", runs -> runs.collapse().share()));
  private static final TableOf<Row<StrategyPerformance>> RISK =
      DECLARED.table(
          "risk",
          "The risk of a stock below b_lim",
          "In an average counted year, in the worst one, and at least once in a run.",
          strategy(),
          percent("mean", runs -> runs.risks().mean()),
          percent("worst", runs -> runs.risks().worst()),
          percent("ever", runs -> runs.risks().ever()));
  private static final TableOf<Row<StrategyPerformance>> TIMES =
      DECLARED.table(
          "times",
          "Recovery and collapse",
          "The share of runs that reach the target or collapse, and the whole years by which half"
              + " of all runs have (2.5% for _early, 97.5% for _late). A time is empty if so many"
              + " never do.",
          strategy(),
          percent("recovered", runs -> runs.recovery().share()),
          plain("to_recover", runs -> runs.recovery().median()),
          plain("to_recover_early", runs -> runs.recovery().early()),
          plain("to_recover_late", runs -> runs.recovery().late()),
          percent("collapsed", runs -> runs.collapse().share()),
          plain("to_collapse", runs -> runs.collapse().median()),
          plain("to_collapse_early", runs -> runs.collapse().early()),
          plain("to_collapse_late", runs -> runs.collapse().late()));
  private static final TableOf<Row<Survivors>> SURVIVORS =
      DECLARED.table(
          "survivors",
          "The runs that did not collapse",
          "Medians and 95% ranges of each run's own mean yield and variance of yield (in square"
              + " tonnes), and medians of its least and most stock, over the counted years."
              + " Survivors are a lucky sample.",
          strategy(),
          plain("runs", Survivors::runs),
          tonnes("yield", left -> left.meanCatch().median()),
          tonnes("yield_low", left -> left.meanCatch().low()),
          tonnes("yield_high", left -> left.meanCatch().high()),
          plain("variance", left -> left.catchVariance().median()),
          plain("variance_low", left -> left.catchVariance().low()),
          plain("variance_high", left -> left.catchVariance().high()),
          tonnes("least_stock", Survivors::least),
          tonnes("most_stock", Survivors::most));
  private static final TableOf<Row<Approximation>> ANALYTIC =
      DECLARED.table(
          "analytic",
          "Doubleday's linear approximation",
          "For a yearly Schaefer stock at a constant F with independent noise: the equilibrium, the"
              + " variances about it (in square tonnes) and the mean that additive noise leaves,"
              + " beside the median variance of yield in the surviving runs.",
          strategy(),
          tonnes("stock", row -> row.linear.biomass()),
          tonnes("yield", row -> row.linear.caught()),
          tonnes("mean_stock", row -> row.linear.mean()),
          plain("stock_variance", row -> row.linear.biomassVariance()),
          plain("yield_variance", row -> row.linear.catchVariance()),
          plain("simulated_variance", Approximation::simulatedVariance));
  private static final TableOf<Row<Year>> TRAJECTORIES =
      DECLARED.table(
          "trajectories",
          "Year by year",
          "Medians and 95% ranges over all runs, the mean F, and the shares of runs below b_lim and"
              + " collapsed. Past 200 years, it has the first 100 and evenly spaced ones after.",
          strategy(),
          ColumnOf.key(Column.YEAR, row -> row.of.year()),
          tonnes("stock", year -> year.stock().median()),
          tonnes("stock_low", year -> year.stock().low()),
          tonnes("stock_high", year -> year.stock().high()),
          tonnes("yield", year -> year.caught().median()),
          tonnes("yield_low", year -> year.caught().low()),
          tonnes("yield_high", year -> year.caught().high()),
          plain("f", Year::f),
          percent("risk", Year::risk),
          percent("collapsed", Year::collapsed));
  private static final TableOf<Row<Year>> ERRORS =
      DECLARED.table(
          "errors",
          "The errors of assessment",
          "The median and 95% range of estimate / truth - 1 for the stock of each year, under the"
              + " strategies that use an assessment. It has the years of trajectories.",
          strategy(),
          ColumnOf.key(Column.YEAR, row -> row.of.year()),
          percent("error", year -> year.error().median()),
          percent("error_low", year -> year.error().low()),
          percent("error_high", year -> year.error().high()));

  private static <T> ColumnOf<Row<T>> strategy() {
    return ColumnOf.nameKey("strategy", Row::strategy);
  }

  private static <T> ColumnOf<Row<T>> column(String name, Unit unit, ToDoubleFunction<T> number) {
    return ColumnOf.value(name, unit, row -> number.applyAsDouble(row.of));
  }

  private static <T> ColumnOf<Row<T>> plain(String name, ToDoubleFunction<T> number) {
    return column(name, Unit.NONE, number);
  }

  private static <T> ColumnOf<Row<T>> tonnes(String name, ToDoubleFunction<T> number) {
    return column(name, Unit.T, number);
  }

  private static <T> ColumnOf<Row<T>> percent(String name, ToDoubleFunction<T> share) {
    return column(name, Unit.PERCENT, of -> 100 * share.applyAsDouble(of));
  }

  private <T> List<Row<T>> rows(Function<StrategyOutcome, Stream<T>> parts) {
    return outcomes.stream()
        .flatMap(outcome -> parts.apply(outcome).map(part -> new Row<>(outcome.name(), part)))
        .toList();
  }

  /** Takes the stock if Doubleday's approximation may apply to it. */
  void add(Optional<SurplusOperatingModel> linear, Result.Builder result) {
    List<Row<StrategyPerformance>> whole = rows(outcome -> Stream.of(outcome.performance()));
    result.table(SUMMARY, whole);
    if (design.limit() > 0) {
      result.table(RISK, whole);
    }
    TableRows times = TIMES.rows(whole);
    if (Double.isNaN(design.target())) {
      times.withhold(
          Optional.of("b_target is not given"),
          "recovered",
          "to_recover",
          "to_recover_early",
          "to_recover_late");
    }
    result
        .table(times)
        .table(SURVIVORS, rows(outcome -> Stream.of(outcome.performance().survivors())));
    List<Row<Approximation>> analytic =
        rows(outcome -> linear.flatMap(stock -> approximation(stock, outcome)).stream());
    if (!analytic.isEmpty()) {
      result.table(ANALYTIC, analytic);
    }
    List<Row<Year>> years = rows(outcome -> outcome.performance().trace().stream());
    TableRows trajectories = TRAJECTORIES.rows(years);
    result.table(
        design.limit() > 0 ? trajectories : trajectories.withhold("risk", "b_lim is not given"));
    List<Row<Year>> assessed =
        years.stream().filter(row -> !Double.isNaN(row.of.error().median())).toList();
    if (!assessed.isEmpty()) {
      result.table(ERRORS, assessed);
    }
  }

  private static Optional<Approximation> approximation(
      SurplusOperatingModel stock, StrategyOutcome outcome) {
    double simulated = outcome.performance().survivors().catchVariance().median();
    return outcome
        .strategy()
        .steadyF()
        .flatMap(stock::linearised)
        .map(linear -> new Approximation(linear, simulated));
  }
}
