package org.otolith.methods.internal.surveyprojection;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.otolith.core.internal.surveyprojection.Outlook;
import org.otolith.core.internal.surveyprojection.Regressions;
import org.otolith.core.internal.surveyprojection.Survey;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Numbers;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Panel;
import org.otolith.engine.internal.result.ColumnSpec;
import org.otolith.engine.internal.result.FigureSpec;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.result.Rows;
import org.otolith.engine.internal.result.TableSpec;

/** The tables and figure of the options, and warnings of those that cannot be met. */
record OptionResults(Options options, Sample<SurveyProjectionMethod.Outcome> sample) {
  /** Past years that are drawn before the options. */
  private static final int SHOWN = 10;

  private record InYear(Optional<Outlook.Year> year, Regressions lines) {
    double get(ToDoubleFunction<Outlook.Year> quantity) {
      return year.map(quantity::applyAsDouble).orElse(Double.NaN);
    }
  }

  private static final Quantities<InYear> OF_YEAR =
      new Quantities<InYear>()
          .limited("catch", Unit.T, one -> one.get(Outlook.Year::caught))
          .limited("ratio", Unit.NONE, one -> one.get(Outlook.Year::ratio))
          .plain("index", Unit.NONE, one -> one.get(Outlook.Year::index))
          .limited("fishable", Unit.NONE, one -> one.get(year -> year.after().fishable()))
          .limited("spawning", Unit.NONE, one -> one.get(year -> year.after().spawning()))
          .plain("reached", Unit.NONE, one -> one.year().isPresent() ? 1 : 0)
          .plain(
              "extrapolated",
              Unit.NONE,
              one -> one.get(year -> one.lines().extrapolates(year.ratio()) ? 1 : 0));

  private static final ColumnSpec OPTION = ColumnSpec.key("option");
  private static final TableSpec TABLE =
      OF_YEAR.spec(
          "options",
          "Catch options",
          "By year of the catch. Fishable and spawning biomass are those of the survey after it."
              + " Reached is 0 from the first year whose target cannot be met, and extrapolated is"
              + " 1 outside the observed ratios.",
          OPTION,
          ColumnSpec.YEAR);
  private static final TableSpec NUMBERS =
      new TableSpec(
          "projected_index",
          "Projected index at age",
          "By year of survey.",
          List.of(OPTION, ColumnSpec.YEAR, ColumnSpec.AGE, ColumnSpec.value("index")),
          true);

  static final List<TableSpec> TABLES = List.of(TABLE, NUMBERS);
  static final FigureSpec FIGURE =
      FigureSpec.key(
          "options",
          "Catch options",
          "The catch of each year, and the fishable biomass of each survey.");

  private Regressions lines() {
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
    Survey survey = lines().survey();
    Rows rows = TABLE.rows();
    Rows numbers = NUMBERS.rows();
    for (int i = 0; i < options.all().size(); i++) {
      int option = i;
      String name = options.all().get(i).name();
      Sample<Outlook> outlook = sample.map(one -> one.outlooks().get(option));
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
        .table(Quantities.withSpawning(rows, survey.biology().maturity().isPresent()))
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

  private void warn(int option, Outlook.Miss miss, Result.Builder result) {
    Optional<String> most =
        miss.most()
            .map(
                year ->
                    "the lines allow at most "
                        + Numbers.rounded(year.caught(), 4)
                        + " t, at a ratio of "
                        + Numbers.rounded(year.ratio(), 3));
    if (miss.year() >= years().first() + options.interim()) {
      result.warn(
          "target-out-of-reach",
          step -> step.blocks(Options.BLOCK).get(option).place(),
          "option \"%s\" cannot be reached in %s, and is empty from then on: %s",
          options.all().get(option).name(),
          miss.year(),
          most.map(words -> words + "; ask for less")
              .orElse("there is no such reference point; give a ratio or a catch"));
    } else if (option == 0) {
      result.warn(
          "target-out-of-reach",
          step -> step.place(Catches.SETTING),
          "the known catch of %s cannot be reached, so every option is empty from then on: %s;"
              + " check that catch and the last survey",
          miss.year(),
          most.orElseThrow());
    }
  }

  private void draw(Result.Builder result) {
    Regressions lines = lines();
    Survey survey = lines.survey();
    int last = survey.years().last();
    int lastCatch = years().first() - 1;
    IntToDoubleFunction caught =
        year -> lines.years().contains(year) ? lines.caught(year) : Double.NaN;
    List<Layer> catches =
        new ArrayList<>(
            List.of(
                Layer.over(
                    new Span(lastCatch - Math.min(SHOWN, survey.years().size() - 2), lastCatch),
                    Layer.Mark.LINE,
                    "Observed",
                    caught)));
    List<Layer> biomass =
        new ArrayList<>(
            List.of(
                Layer.over(
                    new Span(Math.max(survey.years().first(), last - SHOWN), last),
                    Layer.Mark.LINE,
                    "Observed",
                    survey::fishable)));
    for (int i = 0; i < options.all().size(); i++) {
      String name = options.all().get(i).name();
      Outlook outlook = sample.estimate().outlooks().get(i);
      catches.add(
          Layer.over(
              new Span(lastCatch, years().last()),
              Layer.Mark.LINE,
              name,
              year ->
                  outlook.in(year).map(Outlook.Year::caught).orElse(caught.applyAsDouble(year))));
      biomass.add(
          Layer.over(
              new Span(last, last + years().size()),
              Layer.Mark.LINE,
              name,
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
        List.of(
            new Panel("", Axis.YEAR, Axis.fromZero("Catch", Unit.T), catches),
            new Panel(
                "",
                Axis.YEAR,
                Axis.fromZero("Fishable biomass of the survey", Unit.NONE),
                biomass)));
  }
}
