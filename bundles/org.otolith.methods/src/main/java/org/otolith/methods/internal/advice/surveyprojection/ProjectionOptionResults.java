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
import org.otolith.core.internal.advice.surveyprojection.OptionProjection;
import org.otolith.core.internal.advice.surveyprojection.OptionProjection.Year;
import org.otolith.core.internal.advice.surveyprojection.SurveyCatchOptions;
import org.otolith.core.internal.advice.surveyprojection.SurveyCatchOptions.Outcome;
import org.otolith.core.internal.advice.surveyprojection.SurveyIndexAtAge;
import org.otolith.core.internal.statistics.EstimateWithReplicates;
import org.otolith.core.stock.Span;

/** The tables and figure of the options, and warnings of those that cannot be met. */
record ProjectionOptionResults(
    SurveyCatchOptions options,
    EstimateWithReplicates<Outcome> sample,
    ApparentMortalityRegressions lines,
    Result.Builder result) {
  /** How many past years are drawn before the options. */
  private static final int SHOWN = 10;

  /** One year of an option, which is absent if the option does not reach it. */
  private record InYear(Optional<Year> year, ApparentMortalityRegressions lines) {
    double get(ToDoubleFunction<Year> quantity) {
      return year.map(quantity::applyAsDouble).orElse(Double.NaN);
    }

    double extrapolated() {
      return get(fished -> lines.extrapolates(fished.ratio()) ? 1 : 0);
    }
  }

  private static final ColumnsWithLimits<InYear> OF_YEAR =
      new ColumnsWithLimits<InYear>()
          .limited("catch", Unit.T, row -> row.get(Year::caught))
          .limited("ratio", Unit.NONE, row -> row.get(Year::ratio))
          .plain("index", Unit.NONE, row -> row.get(Year::index))
          .limited("fishable", Unit.NONE, row -> row.get(year -> year.after().fishable()))
          .limited("spawning", Unit.NONE, row -> row.get(year -> year.after().spawning()))
          .plain("reached", Unit.NONE, row -> row.year.isPresent() ? 1 : 0)
          .plain("extrapolated", Unit.NONE, InYear::extrapolated);
  private static final ColumnSpec OPTION = ColumnSpec.key("option");
  static final Declarations DECLARED = new Declarations();
  private static final TableSpec TABLE =
      DECLARED.table(
          "options",
          "Catch options",
          "By year of the catch. Fishable and spawning biomass are those of the survey after it."
              + " Reached is 0 from the first year whose target cannot be met, and extrapolated is"
              + " 1 outside the observed ratios.",
          OF_YEAR.after(OPTION, ColumnSpec.YEAR));
  private static final TableSpec NUMBERS =
      DECLARED.add(
          new TableSpec(
              "projected_index",
              "Projected index at age",
              "By year of survey.",
              List.of(OPTION, ColumnSpec.YEAR, ColumnSpec.AGE, ColumnSpec.value("index")),
              true));
  private static final FigureSpec FIGURE =
      DECLARED.keyFigure(
          "options",
          "Catch options",
          "The catch of each year, and the fishable biomass of each survey.");

  void write() {
    SurveyIndexAtAge survey = lines.survey();
    Span years = options.years(survey);
    int firstFree = years.first() + options.interim();
    TableRows rows = TABLE.rows();
    TableRows numbers = NUMBERS.rows();
    for (String name : options.names()) {
      int option = options.names().indexOf(name);
      EstimateWithReplicates<OptionProjection> outlook =
          sample.map(outcome -> outcome.outlooks().get(option));
      for (int year : years) {
        EstimateWithReplicates<InYear> row =
            outlook.map(projected -> new InYear(projected.in(year), lines));
        OF_YEAR.add(rows, row, Cell.of(name), Cell.of(year));
        Cell nextSurvey = Cell.of(survey.timing().surveyBefore(year) + 1);
        for (int age : survey.ages()) {
          double index = row.estimate().get(fished -> fished.after().numbers(age));
          Cell label = Cell.age(age, survey.gathers(age - 1));
          numbers.add(List.of(Cell.of(name), nextSurvey, label), index);
        }
      }
      outlook.estimate().miss().ifPresent(miss -> warn(option, miss, firstFree));
      if (outlook.estimate().miss().isEmpty()) {
        EstimateWithReplicates<Boolean> met = outlook.map(projected -> projected.miss().isEmpty());
        SurveyProjectionMonteCarlo.reportLacking(
            met, "cannot meet option \"" + name + "\"", result);
      }
    }
    boolean hasMaturity = survey.biology().maturity().isPresent();
    result.table(ColumnsWithLimits.withSpawning(rows, hasMaturity)).table(numbers);
    if (options.interim() > 0) {
      String known = "Every option takes the known catch up to " + (firstFree - 1);
      result.remark(known + ", and its own target from " + firstFree + ".");
    }
    draw(survey, years);
  }

  private void warn(int option, OptionProjection.Miss miss, int firstFreeYear) {
    Optional<String> most = miss.most().map(ProjectionOptionResults::describeMost);
    if (miss.year() >= firstFreeYear) {
      String noPoint = "there is no such reference point; give a ratio or a catch";
      result.warn(
          "target-out-of-reach",
          step -> step.blocks(ProjectionOptions.BLOCK).get(option).place(),
          "option \"%s\" cannot be reached in %s, and is empty from then on: %s",
          options.names().get(option),
          miss.year(),
          most.map(words -> words + "; ask for less").orElse(noPoint));
    } else if (option == 0) {
      result.warn(
          "target-out-of-reach",
          step -> step.place(SurveyIndexSettings.CATCH),
          "the known catch of %s cannot be reached, so every option is empty from then on: %s;"
              + " check that catch and the last survey",
          miss.year(),
          most.orElseThrow());
    }
  }

  private static String describeMost(Year year) {
    String caught = NumberText.rounded(year.caught(), 4);
    String ratio = NumberText.rounded(year.ratio(), 3);
    return "the lines allow at most " + caught + " t, at a ratio of " + ratio;
  }

  private void draw(SurveyIndexAtAge survey, Span years) {
    int last = survey.years().last();
    int lastCatch = years.first() - 1;
    IntToDoubleFunction observed =
        year -> lines.years().contains(year) ? lines.caught(year) : Double.NaN;
    Span pastCatches = new Span(lastCatch - Math.min(SHOWN, survey.years().size() - 2), lastCatch);
    Span pastSurveys = new Span(Math.max(survey.years().first(), last - SHOWN), last);
    List<PlotLayer> catches =
        new ArrayList<>(List.of(Mark.LINE.over("Observed", pastCatches, observed)));
    List<PlotLayer> biomass =
        new ArrayList<>(List.of(Mark.LINE.over("Observed", pastSurveys, survey::fishable)));
    for (int i = 0; i < options.names().size(); i++) {
      String name = options.names().get(i);
      OptionProjection outlook = sample.estimate().outlooks().get(i);
      IntToDoubleFunction caught =
          year -> outlook.in(year).map(Year::caught).orElse(observed.applyAsDouble(year));
      catches.add(Mark.LINE.over(name, new Span(lastCatch, years.last()), caught));
      Span surveys = new Span(last, last + years.size());
      biomass.add(Mark.LINE.over(name, surveys, year -> outlook.fishable(survey, year)));
    }
    Axis fishable = Axis.fromZero("Fishable biomass of the survey", Unit.NONE);
    result.figure(
        FIGURE,
        new PlotPanel("", Axis.YEAR, Axis.fromZero("Catch", Unit.T), catches),
        new PlotPanel("", Axis.YEAR, fishable, biomass));
  }
}
