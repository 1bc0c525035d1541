package org.otolith.methods.internal.assessment.vpa;

import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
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
import org.otolith.methods.internal.shared.stock.AssembledStock;

/** Lower bounds on a stock from its catches alone. */
public final class VirtualPopulationMethod extends Method {
  private enum Estimator {
    FRY,
    DERZHAVIN
  }

  private static final Axis NUMBERS_AXIS = Axis.fromZero("Numbers", Unit.THOUSANDS);
  private static final Declarations DECLARED = new Declarations();

  private static final Setting<Estimator> METHOD =
      DECLARED.word(
          "method",
          Estimator.FRY,
          "Follow each cohort's own catches, or apply one mean age composition to the total"
              + " catches.");

  private static final TableSpec TOTALS =
      DECLARED.table(
          "totals",
          "Virtual population by year",
          "Over all ages. Empty where that needs catches after the last year.",
          ColumnSpec.YEAR,
          ColumnSpec.value("catch", Unit.THOUSANDS),
          ColumnSpec.value("numbers", Unit.THOUSANDS));
  private static final TableSpec NUMBERS =
      DECLARED.tableAtAge(
          "numbers",
          "Virtual population at age",
          "V, for fry: this catch and all later catches of the cohort.",
          Unit.THOUSANDS);
  private static final TableSpec Z =
      DECLARED.tableAtAge(
          "z",
          "Total mortality",
          "ln(V/V'), for fry. Empty for a cohort that is still being fished.",
          Unit.NONE);
  private static final TableSpec COMPOSITION =
      DECLARED.table(
          "composition",
          "Mean age composition",
          "For derzhavin: each age's share of the catch, averaged over the years.",
          ColumnSpec.AGE,
          ColumnSpec.value("share"));
  private static final FigureSpec FIGURE =
      DECLARED.keyFigure(
          "virtual_population",
          "Virtual population",
          "The fish that were later caught, which is a floor on the stock.");

  public VirtualPopulationMethod() {
    super(
        "virtual_population",
        "Fry's or Derzhavin's lower bound on a stock, from its catches alone.",
        AssembledStock.SETTING,
        DECLARED);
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
    return progress -> derzhavin(data);
  }

  private static Result fry(AssembledStock data) {
    Stock stock = data.stock();
    AgeMatrix virtual = VirtualPopulations.fry(stock);
    Result.Builder result = Result.builder().status("Fry's method");
    if (stock.isSingleCohort()) {
      PlotLayer bars =
          Mark.BARS.over("", stock.ages(), age -> virtual.at(stock.years().first(), age));
      result.figure(FIGURE, Axis.AGE, NUMBERS_AXIS, bars);
    } else {
      IntPredicate complete =
          year -> VirtualPopulations.isFishedOut(stock, year, stock.ages().first());
      totals(
          stock,
          year -> complete.test(year) ? AgeMatrices.total(virtual, year) : Double.NaN,
          result);
      result.remark("A cohort that has not reached the last age counts only its catches so far.");
    }
    result.table(data.atAge(NUMBERS, virtual::at));
    return result.table(data.atAge(Z, VirtualPopulations.fryMortality(stock)::at)).build();
  }

  private static Result derzhavin(AssembledStock data) {
    Stock stock = data.stock();
    double[] shares = VirtualPopulations.meanAgeComposition(stock);
    Result.Builder result = Result.builder().status("Derzhavin's method");
    totals(stock, year -> VirtualPopulations.derzhavin(stock, shares, year), result);
    TableRows composition = COMPOSITION.rows();
    for (int age : stock.ages()) {
      composition.add(data.age(age), Cell.of(shares[age - stock.ages().first()]));
    }
    return result.table(composition).build();
  }

  private static void totals(Stock stock, IntToDoubleFunction numbers, Result.Builder result) {
    Span years = stock.years();
    TableRows rows = TOTALS.rows();
    IntToDoubleFunction caught = year -> AgeMatrices.total(stock.catchNumbers(), year);
    years.forEach(year -> rows.add(year, caught.applyAsDouble(year), numbers.applyAsDouble(year)));
    PlotLayer line = Mark.LINE.over("Virtual population", years, numbers);
    result.table(rows);
    result.figure(FIGURE, Axis.YEAR, NUMBERS_AXIS, Mark.BARS.over("Catch", years, caught), line);
    if (years.stream().mapToDouble(numbers).allMatch(Double::isNaN)) {
      result.warn(
          "estimate-left-empty",
          Settings::place,
          "no year is followed by enough others for all its cohorts to be fished out, so there is"
              + " no total; add years, or leave out the oldest ages");
    }
  }
}
