package org.otolith.methods.internal.assessment.vpa;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declaration;
import org.otolith.api.method.Method;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.population.AgeMatrices;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;
import org.otolith.core.vpa.VirtualPopulations;
import org.otolith.methods.internal.shared.fit.CoreProblemLocator;
import org.otolith.methods.internal.shared.output.Citations;
import org.otolith.methods.internal.shared.stock.AssembledStock;

/** Lower bounds on a stock from its catches alone. */
public final class VirtualPopulationMethod implements Method {
  private enum Estimator {
    FRY,
    DERZHAVIN
  }

  private static final Setting<Estimator> METHOD =
      Setting.word(
          "method",
          Estimator.FRY,
          "Follow each cohort's own catches, or apply one mean age composition to the total"
              + " catches.");

  private static final TableSpec TOTALS =
      TableSpec.of(
          "totals",
          "Virtual population by year",
          "Over all ages. Empty where that needs catches after the last year.",
          ColumnSpec.YEAR,
          ColumnSpec.value("catch", Unit.THOUSANDS),
          ColumnSpec.value("numbers", Unit.THOUSANDS));
  private static final TableSpec NUMBERS =
      TableSpec.atAge(
          "numbers",
          "Virtual population at age",
          "V, for fry: this catch and all later catches of the cohort.",
          Unit.THOUSANDS);
  private static final TableSpec Z =
      TableSpec.atAge(
          "z",
          "Total mortality",
          "ln(V/V'), for fry. Empty for a cohort that is still being fished.",
          Unit.NONE);
  private static final TableSpec COMPOSITION =
      TableSpec.of(
          "composition",
          "Mean age composition",
          "For derzhavin: each age's share of the catch, averaged over the years.",
          ColumnSpec.AGE,
          ColumnSpec.value("share"));
  private static final FigureSpec FIGURE =
      FigureSpec.key(
          "virtual_population",
          "Virtual population",
          "The fish that were later caught, which is a floor on the stock.");

  private static final Declaration DECLARATION =
      Declaration.of(
              "virtual_population",
              "Fry's or Derzhavin's lower bound on a stock, from its catches alone.")
          .details(
              "`fry`: the virtual population V is a catch plus all later catches of its cohort, a"
                  + " plus group counting as the last age. It is a floor on the numbers. ln(V/V')"
                  + " estimates Z, but only while F/Z is constant.",
              "`derzhavin`: the stock in a year is the sum, over k = 0, 1, ..., of the total catch"
                  + " k years later times the share of the mean age composition that is older than"
                  + " the k youngest ages. It takes M as nil.")
          .cite(Citations.WINTERS)
          .example("virtual_population floor { stock = cod  method = fry }")
          .settings(AssembledStock.SETTING, METHOD)
          .tables(TOTALS, NUMBERS, Z, COMPOSITION)
          .figures(FIGURE)
          .build();

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    AssembledStock data = settings.get(AssembledStock.SETTING);
    data.require(settings, problems, StockQuantity.CATCH_NUMBERS);
    if (settings.get(METHOD) == Estimator.FRY) {
      return progress -> fry(data);
    }
    if (data.stock().isSingleCohort()) {
      problems.error(
          "wrong-shape",
          settings.place(METHOD),
          "derzhavin needs catches by year and age, and this stock is one cohort; use fry");
    }
    return progress -> CoreProblemLocator.located(settings, () -> derzhavin(data));
  }

  private static Result fry(AssembledStock data) {
    Stock stock = data.stock();
    AgeMatrix virtual = VirtualPopulations.fry(stock);
    Result.Builder result = Result.builder().status("Fry's method");
    if (stock.isSingleCohort()) {
      result.figure(
          FIGURE,
          List.of(
              PlotPanel.of(
                  "",
                  Axis.AGE,
                  Axis.fromZero("Numbers", Unit.THOUSANDS),
                  PlotLayer.over(
                      stock.ages(),
                      PlotLayer.Mark.BARS,
                      "",
                      age -> virtual.at(stock.years().first(), age)))));
    } else {
      totals(
          stock,
          year ->
              VirtualPopulations.isFishedOut(stock, year, stock.ages().first())
                  ? AgeMatrices.total(virtual, year)
                  : Double.NaN,
          result);
      result.remark("A cohort that has not reached the last age counts only its catches so far.");
    }
    return result
        .table(data.atAge(NUMBERS, virtual::at))
        .table(data.atAge(Z, VirtualPopulations.fryMortality(stock)::at))
        .build();
  }

  private static Result derzhavin(AssembledStock data) {
    Stock stock = data.stock();
    double[] shares = VirtualPopulations.meanAgeComposition(stock);
    Result.Builder result = Result.builder().status("Derzhavin's method");
    totals(stock, year -> VirtualPopulations.derzhavin(stock, shares, year), result);
    TableRows composition = COMPOSITION.rows();
    stock.ages().stream()
        .forEach(
            age -> composition.add(data.age(age), Cell.of(shares[age - stock.ages().first()])));
    return result.table(composition).build();
  }

  private static void totals(Stock stock, IntToDoubleFunction numbers, Result.Builder result) {
    Span years = stock.years();
    TableRows rows = TOTALS.rows();
    years.stream()
        .forEach(
            year ->
                rows.add(
                    Cell.of(year),
                    Cell.of(AgeMatrices.total(stock.catchNumbers(), year)),
                    Cell.of(numbers.applyAsDouble(year))));
    result
        .table(rows)
        .figure(
            FIGURE,
            List.of(
                PlotPanel.of(
                    "",
                    Axis.YEAR,
                    Axis.fromZero("Numbers", Unit.THOUSANDS),
                    PlotLayer.over(
                        years,
                        PlotLayer.Mark.BARS,
                        "Catch",
                        year -> AgeMatrices.total(stock.catchNumbers(), year)),
                    PlotLayer.over(years, PlotLayer.Mark.LINE, "Virtual population", numbers))));
    if (years.stream().mapToDouble(numbers).allMatch(Double::isNaN)) {
      result.warn(
          "estimate-left-empty",
          Settings::place,
          "no year is followed by enough others for all its cohorts to be fished out, so there is"
              + " no total; add years, or leave out the oldest ages");
    }
  }
}
