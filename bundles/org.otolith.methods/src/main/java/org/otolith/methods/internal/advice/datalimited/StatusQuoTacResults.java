package org.otolith.methods.internal.advice.datalimited;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.fit.StockData;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.datalimited.AnovaCatchForecast;
import org.otolith.core.internal.advice.datalimited.EffortSeries;
import org.otolith.core.internal.advice.datalimited.YearAndAgeEffects;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.methods.internal.shared.fit.ResidualResults;
import org.otolith.methods.internal.shared.output.CommonPanels;

/** The tables, values and figures of both short cuts, from their catches at age. */
record StatusQuoTacResults(
    StockData data,
    IntToDoubleFunction weights,
    AnovaCatchForecast anova,
    AgeMatrix byAnova,
    Optional<AgeMatrix> byLeapfrog) {
  private static final String RANGE_OF_F =
      "The effort term is an approximation near F = 1. Where effort changes, both short cuts are"
          + " unreliable for F below 0.3 or above 1.7, and neither estimates F, so that must be"
          + " judged from other evidence.";

  static final Declarations DECLARED = new Declarations();

  private static final TableSpec TAC =
      DECLARED.table(
          "catch",
          "Projected catch",
          "The interim year, and then the year of the TAC.",
          ColumnSpec.YEAR,
          ColumnSpec.value("relative_effort"),
          ColumnSpec.value("leapfrog", Unit.T),
          ColumnSpec.value("anova", Unit.T));
  private static final TableSpec LEAPFROG_NUMBERS =
      DECLARED.tableAtAge(
          "leapfrog_numbers",
          "Catch at age by the leapfrog",
          "In the two years ahead.",
          Unit.THOUSANDS);
  private static final TableSpec ANOVA_NUMBERS =
      DECLARED.tableAtAge(
          "anova_numbers", "Catch at age by the ANOVA", "In the two years ahead.", Unit.THOUSANDS);
  private static final TableSpec WEIGHTS =
      DECLARED.table(
          "weights",
          "Catch weights",
          "As used in the years ahead.",
          ColumnSpec.AGE,
          ColumnSpec.value("weight", Unit.KG));
  private static final TableSpec YEAR_EFFECTS =
      DECLARED.table(
          "year_effects",
          "Year effects",
          "From each year to the next, with the value that effort predicts.",
          ColumnSpec.YEAR,
          ColumnSpec.value("effort_term"),
          ColumnSpec.value("effect"),
          ColumnSpec.value("predicted"));
  private static final TableSpec AGE_EFFECTS =
      DECLARED.table(
          "age_effects",
          "Age effects",
          "From each age to the next.",
          ColumnSpec.AGE,
          ColumnSpec.value("effect"));
  private static final TableSpec RESIDUALS =
      DECLARED.tableAtAge(
          "residuals",
          "Residuals of the ANOVA",
          "By the earlier year and age of each log ratio. Empty where a catch is 0.",
          Unit.NONE);

  private static final ValueSpec LEAPFROG =
      DECLARED.value("leapfrog", Unit.T, "The TAC two years ahead by the leapfrog.");
  private static final ValueSpec ANOVA =
      DECLARED.value("anova", Unit.T, "The TAC two years ahead by the ANOVA.");
  private static final ValueSpec MEAN = DECLARED.value("mean_log_ratio", "The mean of the ANOVA.");
  private static final ValueSpec VARIANCE =
      DECLARED.value("variance", "The residual variance of the ANOVA.");
  private static final ValueSpec OBSERVATIONS =
      DECLARED.value("observations", "The log ratios that it fitted.");
  private static final ValueSpec SLOPE =
      DECLARED.value("effort_slope", "The slope of its year effects on the effort term.");
  private static final ValueSpec SLOPE_SE =
      DECLARED.value("effort_slope_se", "The standard error of that slope, if it was estimated.");

  private static final FigureSpec CATCH_FIGURE =
      DECLARED.keyFigure(
          "catch",
          "Catch and status quo TACs",
          "Numbers times catch weights. The last point of each short cut is its TAC.");
  private static final FigureSpec AT_AGE_FIGURE =
      DECLARED.figure(
          "catch_at_age", "Catch at age", "The year of the TAC, beside the last year of the data.");
  private static final FigureSpec YEARS_FIGURE =
      DECLARED.figure(
          "year_effects",
          "Year effects of the ANOVA",
          "From each year to the next. They should follow those that effort predicts.");
  private static final FigureSpec AGES_FIGURE =
      DECLARED.figure(
          "age_effects",
          "Age effects of the ANOVA",
          "From each age to the next. They are high where the selection still rises.");
  private static final FigureSpec RESIDUALS_FIGURE =
      DECLARED.figure(
          "residuals",
          "Residuals of the ANOVA",
          "Filled where a log ratio is above the fit. Runs of one sign point to a change in"
              + " selection.");

  void addTo(Result.Builder result) {
    catches(result);
    effects(result);
    drawCatches(result);
    drawEffects(result);
    result.status("from the catches of " + data.stock().years()).remark(RANGE_OF_F);
    if (anova.slopeSe().stream().anyMatch(se -> anova.slope() <= 2 * se)) {
      result.warn(
          "weak-relation",
          step -> step.place(StatusQuoInputs.EFFORT),
          "the year effects do not clearly rise with the effort term (slope %s, standard error %s),"
              + " so effort may not track F; check the effort, or set effort_slope = 1",
          NumberText.rounded(anova.slope(), 2),
          NumberText.rounded(anova.slopeSe().orElseThrow(), 2));
    }
  }

  private double total(AgeMatrix numbers, int year) {
    return numbers.ages().stream()
        .mapToDouble(age -> numbers.at(year, age) * weights.applyAsDouble(age))
        .sum();
  }

  private void catches(Result.Builder result) {
    Span ahead = byAnova.years();
    EffortSeries effort = anova.effort();
    TableRows rows = TAC.rows();
    for (int year : ahead) {
      double leapfrog = byLeapfrog.map(numbers -> total(numbers, year)).orElse(Double.NaN);
      rows.add(
          year, effort.at(year) / effort.at(ahead.first() - 1), leapfrog, total(byAnova, year));
    }
    result.table(
        byLeapfrog.isPresent()
            ? rows
            : rows.withhold("leapfrog", "it would divide by a catch of 0"));
    byLeapfrog.ifPresent(
        numbers -> addTac("Leapfrog", LEAPFROG_NUMBERS, LEAPFROG, numbers, result));
    addTac("ANOVA", ANOVA_NUMBERS, ANOVA, byAnova, result);
    TableRows used = WEIGHTS.rows();
    byAnova.ages().forEach(age -> used.add(List.of(data.age(age)), weights.applyAsDouble(age)));
    result.table(used);
  }

  private void addTac(
      String name, TableSpec table, ValueSpec value, AgeMatrix numbers, Result.Builder result) {
    int year = numbers.years().last();
    double tac = total(numbers, year);
    result
        .table(table.rows(numbers, data::age))
        .value(value, tac)
        .headline(name + " TAC " + year, tac, Unit.T);
  }

  /** Returns the years of the catch ratios, and then the two that are predicted. */
  private Span effectYears() {
    return new Span(data.stock().years().first(), byAnova.years().last() - 1);
  }

  private double effect(int year) {
    return anova.effects().years().contains(year) ? anova.effects().ofYear(year) : Double.NaN;
  }

  /** A closed year has no effort term. */
  private static double finite(double number) {
    return Double.isFinite(number) ? number : Double.NaN;
  }

  private void effects(Result.Builder result) {
    YearAndAgeEffects effects = anova.effects();
    IntFunction<Cell> label = age -> Cell.age(age, effects.ratios().gathers(age));
    TableRows years = YEAR_EFFECTS.rows();
    for (int year : effectYears()) {
      years.add(
          year, finite(anova.effort().term(year)), effect(year), finite(anova.predicted(year)));
    }
    TableRows ages = AGE_EFFECTS.rows();
    effects.ratios().ages().forEach(age -> ages.add(List.of(label.apply(age)), effects.ofAge(age)));
    result
        .table(years)
        .table(ages)
        .table(RESIDUALS.rows(effects.residuals(), label))
        .value(MEAN, effects.mean())
        .value(VARIANCE, effects.variance())
        .value(OBSERVATIONS, effects.count())
        .value(SLOPE, anova.slope());
    anova.slopeSe().ifPresent(se -> result.value(SLOPE_SE, se));
  }

  private void drawCatches(Result.Builder result) {
    Stock stock = data.stock();
    int last = stock.years().last();
    int tac = byAnova.years().last();
    List<PlotLayer> totals =
        new ArrayList<>(List.of(Mark.LINE.over("Caught", stock.years(), stock::sumOfProducts)));
    List<PlotLayer> atAge =
        new ArrayList<>(
            List.of(
                Mark.LINE.over(
                    "Caught in " + last, stock.ages(), age -> stock.catchNumbers().at(last, age))));
    BiConsumer<String, AgeMatrix> add =
        (name, numbers) -> {
          totals.add(
              Mark.LINE.over(
                  name,
                  new Span(last, tac),
                  year -> year == last ? stock.sumOfProducts(last) : total(numbers, year)));
          atAge.add(Mark.LINE.over(name + " " + tac, stock.ages(), age -> numbers.at(tac, age)));
        };
    add.accept("ANOVA", byAnova);
    byLeapfrog.ifPresent(numbers -> add.accept("Leapfrog", numbers));
    result
        .figure(CATCH_FIGURE, Axis.YEAR, Axis.fromZero("Catch", Unit.T), totals)
        .figure(AT_AGE_FIGURE, Axis.AGE, Axis.fromZero("Catch", Unit.THOUSANDS), atAge);
  }

  private void drawEffects(Result.Builder result) {
    YearAndAgeEffects effects = anova.effects();
    AgeMatrix residuals = effects.residuals();
    result.figure(
        YEARS_FIGURE,
        Axis.YEAR,
        Axis.free("Year effect", Unit.NONE),
        Mark.POINTS.over("Fitted", effectYears(), this::effect),
        Mark.LINE.over("From effort", effectYears(), year -> finite(anova.predicted(year))));
    PlotLayer byAge = Mark.POINTS.over("", residuals.ages(), effects::ofAge);
    result.figure(AGES_FIGURE, Axis.AGE, Axis.free("Age effect", Unit.NONE), byAge);
    result.figure(RESIDUALS_FIGURE, ResidualResults.bubbles("", CommonPanels.bubbles(residuals)));
  }
}
