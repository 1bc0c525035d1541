package org.otolith.methods.internal.observations.stock;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.population.AgeMatrices;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;
import org.otolith.methods.internal.shared.stock.AssembledStock;
import org.otolith.methods.internal.shared.stock.StockInput;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/** Shows a stock's data as they will be used. */
final class StockResults {
  static final Declarations DECLARED = new Declarations();

  private static final TableSpec TOTALS =
      DECLARED.table(
          "totals",
          "Catch by year",
          "Total numbers, the landings, the catch where it is more than the landings, numbers times"
              + " weights, and the catch over that sum.",
          ColumnSpec.YEAR,
          ColumnSpec.value("numbers", Unit.THOUSANDS),
          ColumnSpec.value("landings", Unit.T),
          ColumnSpec.value("catch", Unit.T),
          ColumnSpec.value("sum_of_products", Unit.T),
          ColumnSpec.value("ratio"));
  private static final FigureSpec CATCH_AT_AGE =
      DECLARED.figure(
          "catch_at_age",
          "Catch at age",
          "Area is proportional to the numbers caught. A year class runs diagonally.");
  private static final FigureSpec COHORT_CATCH =
      DECLARED.figure("cohort_catch", "Catch at age", "Of a single cohort.");
  private static final FigureSpec SUM_OF_PRODUCTS =
      DECLARED.figure(
          "sum_of_products",
          "Landings and sum of products",
          "The catch, which is the landings unless it is drawn apart, should agree with the sum of"
              + " products: catch numbers times catch weights.");

  private static final FigureSpec WEIGHT_AT_AGE =
      DECLARED.figure(
          "weight_at_age",
          "Stock weight at age",
          "One line for each age. Drawn where the weights change from year to year.");

  private StockResults() {}

  static Result of(AssembledStock data) {
    Stock stock = data.stock();
    Result.Builder result = Result.builder().product(data);
    String ages = "ages " + stock.ages() + (stock.hasPlusGroup() ? "+" : "");
    result.status((stock.isSingleCohort() ? "one cohort" : "years " + stock.years()) + ", " + ages);
    List<String> assumed = assumedUnits(data);
    if (!assumed.isEmpty()) {
      String units = String.join(", ", assumed);
      result.remark("Where no unit was declared, the usual one is taken: " + units + ".");
    }
    if (!stock.isSingleCohort()) {
      result.table(totals(data));
    }
    for (StockInput quantity : StockInput.values()) {
      stock
          .find(quantity.core)
          .ifPresent(values -> result.table(data.atAge(quantity.table(), values::at)));
    }
    drawCatch(stock, result);
    if ((data.landings().isPresent() || data.breakdown().landings().tonnes().isPresent())
        && data.has(StockQuantity.CATCH_WEIGHT)) {
      drawTotals(data, result);
    }
    YearAgeGrid weights = data.grids().get(StockQuantity.STOCK_WEIGHT);
    if (weights != null && !weights.years().isEmpty()) {
      stock.find(StockQuantity.STOCK_WEIGHT).ifPresent(kg -> drawWeights(data, kg, result));
    }
    return result.build();
  }

  private static void drawTotals(AssembledStock data, Result.Builder result) {
    Span years = data.stock().years();
    List<PlotLayer> layers = new ArrayList<>();
    if (hasLandings(data)) {
      layers.add(Mark.BARS.over("Landings", years, year -> landings(data, year)));
    }
    if (data.breakdown().totals() && data.landings().isPresent()) {
      layers.add(Mark.POINTS.over("Catch", years, data::totalCatch));
    }
    layers.add(Mark.LINE.over("Sum of products", years, data::sumOfProducts));
    result.figure(SUM_OF_PRODUCTS, Axis.YEAR, Axis.fromZero("Catch", Unit.T), layers);
  }

  private static boolean hasLandings(AssembledStock data) {
    return data.breakdown().totals()
        ? data.breakdown().landings().tonnes().isPresent()
        : data.landings().isPresent();
  }

  private static double landings(AssembledStock data, int year) {
    return data.breakdown().totals()
        ? data.breakdown().landings().tonnesIn(year)
        : data.totalCatch(year);
  }

  private static void drawWeights(AssembledStock data, AgeMatrix weights, Result.Builder result) {
    List<PlotLayer> lines = new ArrayList<>();
    for (int age : weights.ages()) {
      String label = data.age(age).written();
      lines.add(Mark.LINE.over(label, weights.years(), year -> weights.at(year, age)));
    }
    result.figure(WEIGHT_AT_AGE, Axis.YEAR, Axis.fromZero("Weight", Unit.KG), lines);
  }

  private static List<String> assumedUnits(AssembledStock data) {
    List<String> assumed = new ArrayList<>();
    for (StockInput quantity : StockInput.values()) {
      YearAgeGrid grid = data.grids().get(quantity.core);
      if (grid != null && quantity.unit != Unit.NONE && !grid.hasUnit()) {
        assumed.add(quantity.word() + " as " + quantity.unit.symbol());
      }
    }
    if (data.landings().isPresent() && !data.landings().get().hasUnit()) {
      assumed.add("landings as tonnes");
    }
    return assumed;
  }

  private static TableRows totals(AssembledStock data) {
    TableRows rows = TOTALS.rows();
    for (int year : data.stock().years()) {
      double numbers = AgeMatrices.total(data.stock().catchNumbers(), year);
      double ratio = StockDataWarnings.landingsRatio(data, year);
      rows.add(
          year,
          numbers,
          landings(data, year),
          data.totalCatch(year),
          data.sumOfProducts(year),
          ratio);
    }
    if (!hasLandings(data)) {
      rows.withhold("landings", "the stock has no landings");
    }
    if (data.landings().isEmpty()) {
      rows.withhold(
          "ratio",
          hasLandings(data) ? "the catch is the sum of products" : "the stock has no landings");
    }
    rows.dropIf(
        !data.breakdown().totals()
            || !data.hasTotalCatch()
            || (data.landings().isEmpty() && !hasLandings(data)),
        "catch");
    if (!data.has(StockQuantity.CATCH_WEIGHT)) {
      rows.withhold(Optional.of("the stock has no catch_weight"), "sum_of_products", "ratio");
    }
    return rows;
  }

  private static void drawCatch(Stock stock, Result.Builder result) {
    AgeMatrix caught = stock.catchNumbers();
    if (stock.isSingleCohort()) {
      PlotLayer bars =
          Mark.BARS.over("", stock.ages(), age -> caught.at(stock.years().first(), age));
      result.figure(COHORT_CATCH, Axis.AGE, Axis.fromZero("Catch", Unit.THOUSANDS), bars);
      return;
    }
    List<PlotPoint> bubbles = new ArrayList<>();
    for (int year : stock.years()) {
      stock.ages().forEach(age -> bubbles.add(new PlotPoint(year, age, caught.at(year, age))));
    }
    result.figure(CATCH_AT_AGE, Axis.YEAR, Axis.AGE, PlotLayer.bubbles(Unit.THOUSANDS, bubbles));
  }
}
