package org.otolith.methods.internal.advice.surveyprojection;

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
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.surveyprojection.ApparentMortalityRegressions;
import org.otolith.core.internal.advice.surveyprojection.OptionOutlook;
import org.otolith.core.internal.advice.surveyprojection.SurveyIndexAtAge;
import org.otolith.core.stock.Span;

/** The tables and figure of the options, and warnings of those that cannot be met. */
record ProjectionOptionResults(
    ProjectionOptions options, ValueWithReplicates<SurveyProjectionMethod.Outcome> sample) {
  /** Past years that are drawn before the options. */
  private static final int SHOWN = 10;

  private record InYear(Optional<OptionOutlook.Year> year, ApparentMortalityRegressions lines) {
    double get(ToDoubleFunction<OptionOutlook.Year> quantity) {
      return year.map(quantity::applyAsDouble).orElse(Double.NaN);
    }
  }

  private static final ColumnsWithLimits<InYear> OF_YEAR =
      new ColumnsWithLimits<InYear>()
          .limited("catch", Unit.T, one -> one.get(OptionOutlook.Year::caught))
          .limited("ratio", Unit.NONE, one -> one.get(OptionOutlook.Year::ratio))
          .plain("index", Unit.NONE, one -> one.get(OptionOutlook.Year::index))
          .limited("fishable", Unit.NONE, one -> one.get(year -> year.after().fishable()))
          .limited("spawning", Unit.NONE, one -> one.get(year -> year.after().spawning()))
          .plain("reached", Unit.NONE, one -> one.year().isPresent() ? 1 : 0)
          .plain(
              "extrapolated",
              Unit.NONE,
              one -> one.get(year -> one.lines().extrapolates(year.ratio()) ? 1 : 0));

  private static final ColumnSpec OPTION = ColumnSpec.key("option");
  static final Declarations DECLARED = new Declarations();

  private static final TableSpec TABLE =
      DECLARED.add(
          OF_YEAR.spec(
              "options",
              "Catch options",
              "By year of the catch. Fishable and spawning biomass are those of the survey after"
                  + " it. Reached is 0 from the first year whose target cannot be met, and"
                  + " extrapolated is 1 outside the observed ratios.",
              OPTION,
              ColumnSpec.YEAR));
  private static final TableSpec NUMBERS =
      DECLARED.add(
          new TableSpec(
              "projected_index",
              "Projected index at age",
              "By year of survey.",
              List.of(OPTION, ColumnSpec.YEAR, ColumnSpec.AGE, ColumnSpec.value("index")),
              true));

  static final List<TableSpec> TABLES = List.of(TABLE, NUMBERS);
  static final FigureSpec FIGURE =
      DECLARED.keyFigure(
          "options",
          "Catch options",
          "The catch of each year, and the fishable biomass of each survey.");

  private ApparentMortalityRegressions lines() {
    return sample.estimate().analysis().regressions();
  }

  /** The years of the catch that are projected. */
  private Span years() {
    int first = lines().survey().timing().yearAfter(lines().survey().years().last());
    return new Span(first, first + options.all().get(0).targets().size() - 1);
  }

  void addTo(Result.Builder result) {
    if (options.all().isEmpty()) {
      return;
    }
    SurveyIndexAtAge survey = lines().survey();
    TableRows rows = TABLE.rows();
    TableRows numbers = NUMBERS.rows();
    for (int i = 0; i < options.all().size(); i++) {
      int option = i;
      String name = options.all().get(i).name();
      ValueWithReplicates<OptionOutlook> outlook = sample.map(one -> one.outlooks().get(option));
      years().stream()
          .forEach(
              year -> {
                OF_YEAR.add(
                    rows,
                    outlook.map(one -> new InYear(one.in(year), lines())),
                    Cell.of(name),
                    Cell.of(year));
                survey.ages().stream()
                    .forEach(
                        age ->
                            numbers.add(
                                Cell.of(name),
                                Cell.of(survey.timing().surveyBefore(year) + 1),
                                Cell.age(age, survey.gathers(age - 1)),
                                Cell.of(
                                    outlook
                                        .estimate()
                                        .in(year)
                                        .map(one -> one.after().numbers(age))
                                        .orElse(Double.NaN))));
              });
      outlook.estimate().miss().ifPresent(miss -> warn(option, miss, result));
      outlook.reportLacking(
          one -> one.miss().isEmpty() ? 0 : Double.NaN,
          "cannot meet option \"" + name + "\"",
          result);
    }
    result
        .table(ColumnsWithLimits.withSpawning(rows, survey.biology().maturity().isPresent()))
        .table(numbers);
    int first = years().first() + options.interim();
    if (options.interim() > 0) {
      result.remark(
          "Every option takes the known catch up to "
              + (first - 1)
              + ", and its own target from "
              + first
              + ".");
    }
    draw(result);
  }

  private void warn(int option, OptionOutlook.Miss miss, Result.Builder result) {
    Optional<String> most =
        miss.most()
            .map(
                year ->
                    "the lines allow at most "
                        + NumberText.rounded(year.caught(), 4)
                        + " t, at a ratio of "
                        + NumberText.rounded(year.ratio(), 3));
    if (miss.year() >= years().first() + options.interim()) {
      result.warn(
          "target-out-of-reach",
          step -> step.blocks(ProjectionOptions.BLOCK).get(option).place(),
          "option \"%s\" cannot be reached in %s, and is empty from then on: %s",
          options.all().get(option).name(),
          miss.year(),
          most.map(words -> words + "; ask for less")
              .orElse("there is no such reference point; give a ratio or a catch"));
    } else if (option == 0) {
      result.warn(
          "target-out-of-reach",
          step -> step.place(AnnualCatches.SETTING),
          "the known catch of %s cannot be reached, so every option is empty from then on: %s;"
              + " check that catch and the last survey",
          miss.year(),
          most.orElseThrow());
    }
  }

  private void draw(Result.Builder result) {
    ApparentMortalityRegressions lines = lines();
    SurveyIndexAtAge survey = lines.survey();
    int last = survey.years().last();
    int lastCatch = years().first() - 1;
    IntToDoubleFunction caught =
        year -> lines.years().contains(year) ? lines.caught(year) : Double.NaN;
    List<PlotLayer> catches =
        new ArrayList<>(
            List.of(
                Mark.LINE.over(
                    "Observed",
                    new Span(lastCatch - Math.min(SHOWN, survey.years().size() - 2), lastCatch),
                    caught)));
    List<PlotLayer> biomass =
        new ArrayList<>(
            List.of(
                Mark.LINE.over(
                    "Observed",
                    new Span(Math.max(survey.years().first(), last - SHOWN), last),
                    survey::fishable)));
    for (int i = 0; i < options.all().size(); i++) {
      String name = options.all().get(i).name();
      OptionOutlook outlook = sample.estimate().outlooks().get(i);
      catches.add(
          Mark.LINE.over(
              name,
              new Span(lastCatch, years().last()),
              year ->
                  outlook
                      .in(year)
                      .map(OptionOutlook.Year::caught)
                      .orElse(caught.applyAsDouble(year))));
      biomass.add(
          Mark.LINE.over(
              name,
              new Span(last, last + years().size()),
              year ->
                  year == last
                      ? survey.fishable(last)
                      : outlook
                          .in(survey.timing().yearAfter(year - 1))
                          .map(one -> one.after().fishable())
                          .orElse(Double.NaN)));
    }
    result.figure(
        FIGURE,
        new PlotPanel("", Axis.YEAR, Axis.fromZero("Catch", Unit.T), catches),
        new PlotPanel(
            "", Axis.YEAR, Axis.fromZero("Fishable biomass of the survey", Unit.NONE), biomass));
  }
}
