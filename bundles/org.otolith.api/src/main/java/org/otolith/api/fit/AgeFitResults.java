package org.otolith.api.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.internal.fit.CoreProblemLocator;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.population.AgeMatrices;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockQuantity;
import org.otolith.core.stock.YearAge;

/** The tables, standard graphs and headline numbers that every age-structured fit gives. */
public final class AgeFitResults {
  /** The results that {@link #of} gives, for a method to declare. */
  public static final Declarations DECLARED = new Declarations();

  private static final TableSpec SUMMARY =
      DECLARED.table(
          "summary",
          "Summary",
          "Recruits at the first age, spawning biomass at spawning time, biomass on 1 January, mean"
              + " F, and the landings or else the sum of products.",
          ColumnSpec.YEAR,
          ColumnSpec.value("recruits", Unit.THOUSANDS),
          ColumnSpec.value("ssb", Unit.T),
          ColumnSpec.value("biomass", Unit.T),
          ColumnSpec.value("fbar"),
          ColumnSpec.value("catch", Unit.T));
  private static final TableSpec NUMBERS =
      DECLARED.tableAtAge("numbers", "Numbers at age", "On 1 January.", Unit.THOUSANDS);
  private static final TableSpec F =
      DECLARED.tableAtAge("f", "Fishing mortality at age", "Per year.", Unit.NONE);
  private static final FigureSpec CATCH =
      DECLARED.keyFigure("catch", "Catch", "The total of each year.");
  private static final FigureSpec RECRUITMENT =
      DECLARED.keyFigure("recruitment", "Recruitment", "Numbers at the first age on 1 January.");
  private static final FigureSpec FBAR =
      DECLARED.keyFigure("fbar", "Fishing mortality", "Mean F over the Fbar ages.");
  private static final FigureSpec SSB =
      DECLARED.keyFigure("ssb", "Spawning stock biomass", "At spawning time.");
  private static final FigureSpec BIOMASS =
      DECLARED.keyFigure(
          "biomass", "Stock biomass", "On 1 January. Without maturity there is no SSB.");

  private final AgeStructuredFit fit;
  private final StockData data;
  private final Span years;
  private final Result.Builder result;

  private AgeFitResults(AgeStructuredFit fit, Result.Builder result) {
    this.fit = fit;
    this.result = result;
    data = fit.data();
    years = fit.years();
  }

  /**
   * Starts the result of a step with the fit as its product. The fit of a single cohort gets only
   * the tables of numbers and F.
   */
  public static Result.Builder of(AgeStructuredFit fit) {
    Result.Builder result = Result.builder().product(fit);
    if (!fit.isSingleCohort()) {
      AgeFitResults results = new AgeFitResults(fit, result);
      results.summary();
      results.warnOfGaps();
      results.standardGraphs(fit.as(FitWithUncertainty.class).flatMap(FitWithUncertainty::limits));
    }
    return result
        .table(fit.data().atAge(NUMBERS, fit.population().numbers()::at))
        .table(fit.data().atAge(F, fit.population().f()::at));
  }

  private void summary() {
    TableRows rows = SUMMARY.rows();
    years.stream()
        .forEach(
            year ->
                rows.add(
                    year,
                    fit.at(SummaryQuantity.RECRUITS, year),
                    fit.at(SummaryQuantity.SSB, year),
                    fit.at(SummaryQuantity.BIOMASS, year),
                    fit.at(SummaryQuantity.FBAR, year),
                    fit.caught(year)));
    for (SummaryQuantity quantity : SummaryQuantity.values()) {
      fit.lacks(quantity).ifPresent(reason -> rows.withhold(quantity.word(), reason));
    }
    if (!data.hasTotalCatch()) {
      rows.withhold("catch", "the stock has neither landings nor catch_weight");
    }
    int last = years.last();
    for (SummaryQuantity quantity : fit.standardQuantities()) {
      result.headline(quantity.label() + " " + last, fit.at(quantity, last), quantity.unit());
    }
    result.table(rows).headline("Catch " + last, fit.caught(last), Unit.T);
  }

  private void warnOfGaps() {
    List<Integer> noFbar =
        years.stream()
            .filter(year -> Double.isNaN(fit.at(SummaryQuantity.FBAR, year)))
            .boxed()
            .toList();
    if (data.fbar().isPresent() && !noFbar.isEmpty()) {
      result.warn(
          "empty-fbar",
          Settings::place,
          "Fbar is empty in %s, where one of its ages has no fish left and so no F; choose other"
              + " fbar ages",
          Wording.runs(Column.YEAR, noFbar));
    }
    int oldest = data.stock().ages().last();
    List<Integer> noPlusGroup =
        years.stream()
            .filter(
                year ->
                    data.stock().hasPlusGroup() && fit.population().numbers().at(year, oldest) == 0)
            .boxed()
            .toList();
    if (!noPlusGroup.isEmpty()) {
      Optional<YearAge> first = Optional.of(new YearAge(noPlusGroup.get(0), oldest));
      result.warn(
          "plus-group-without-catch",
          step -> CoreProblemLocator.place(step, first),
          "the plus group has no catch in %s, so its numbers are 0 there and the biomass lacks it;"
              + " lower the plus group",
          Wording.runs(Column.YEAR, noPlusGroup));
    }
    if (fit.lacks(SummaryQuantity.SSB).isEmpty()
        && !(data.has(StockQuantity.F_BEFORE_SPAWNING)
            && data.has(StockQuantity.M_BEFORE_SPAWNING))) {
      result.remark(
          "The stock does not give both f_before_spawning and m_before_spawning; SSB takes what is"
              + " absent as 0.");
    }
  }

  private void standardGraphs(Optional<ConfidenceLimits> limits) {
    IntToDoubleFunction caught =
        data.hasTotalCatch()
            ? fit::caught
            : year -> AgeMatrices.total(data.stock().catchNumbers(), year);
    Axis catchAxis = Axis.fromZero("Catch", data.hasTotalCatch() ? Unit.T : Unit.THOUSANDS);
    result.figure(CATCH, Axis.YEAR, catchAxis, Mark.BARS.over("", years, caught));

    List<PlotLayer> bars = new ArrayList<>();
    bars.add(recruits(Mark.BARS, fit.assumedRecruits().isEmpty() ? "" : "Estimated", false));
    if (!fit.assumedRecruits().isEmpty()) {
      bars.add(recruits(Mark.OPEN_BARS, "Assumed", true));
    }
    limits.ifPresent(known -> bars.add(known.layer(SummaryQuantity.RECRUITS, years)));
    result.figure(RECRUITMENT, Axis.YEAR, fit.axis(SummaryQuantity.RECRUITS), bars);

    line(FBAR, SummaryQuantity.FBAR, limits);
    line(SSB, SummaryQuantity.SSB, limits);
    line(BIOMASS, SummaryQuantity.BIOMASS, limits);
    if (limits.isPresent()) {
      result.remark(
          "Bands and whiskers are 95% limits, given the model, M and any assumed values.");
    }
  }

  private PlotLayer recruits(Mark mark, String label, boolean assumed) {
    return mark.over(
        label,
        years,
        year ->
            fit.assumedRecruits().contains(year) == assumed
                ? fit.population().recruits(year)
                : Double.NaN);
  }

  private void line(
      FigureSpec figure, SummaryQuantity quantity, Optional<ConfidenceLimits> limits) {
    if (fit.standardQuantities().contains(quantity)) {
      List<PlotLayer> layers = new ArrayList<>();
      limits.ifPresent(known -> layers.add(known.layer(quantity, years)));
      layers.add(Mark.LINE.over("", years, year -> fit.at(quantity, year)));
      result.figure(figure, Axis.YEAR, fit.axis(quantity), layers);
    }
  }
}
