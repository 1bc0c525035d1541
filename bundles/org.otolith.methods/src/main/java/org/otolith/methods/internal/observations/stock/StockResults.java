package org.otolith.methods.internal.observations.stock;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.population.AgeMatrices;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;
import org.otolith.methods.internal.shared.stock.AssembledStock;
import org.otolith.methods.internal.shared.stock.StockInput;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/** Shows a stock's data as they will be used. */
final class StockResults {
  static final Declarations DECLARED = new Declarations();

  static final TableSpec TOTALS =
      DECLARED.table(
          "totals",
          "Catch by year",
          "Total numbers, the landings, numbers times weights, and the landings over that sum.",
          ColumnSpec.YEAR,
          ColumnSpec.value("numbers", Unit.THOUSANDS),
          ColumnSpec.value("landings", Unit.T),
          ColumnSpec.value("sum_of_products", Unit.T),
          ColumnSpec.value("ratio"));
  static final FigureSpec CATCH_AT_AGE =
      DECLARED.figure(
          "catch_at_age",
          "Catch at age",
          "Area is proportional to the numbers caught. A year class runs diagonally.");
  static final FigureSpec COHORT_CATCH =
      DECLARED.figure("cohort_catch", "Catch at age", "Of a single cohort.");
  static final FigureSpec SUM_OF_PRODUCTS =
      DECLARED.figure(
          "sum_of_products",
          "Landings and sum of products",
          "The two should agree. The sum of products is catch numbers times catch weights.");

  static final FigureSpec WEIGHT_AT_AGE =
      DECLARED.figure(
          "weight_at_age",
          "Stock weight at age",
          "One line for each age. Drawn where the weights change from year to year.");

  private StockResults() {}

  static Result of(AssembledStock data) {
    Stock stock = data.stock();
    Result.Builder result = Result.builder().product(data);
    String ages = "ages " + stock.ages() + (stock.hasPlusGroup() ? "+" : "");
    result.status(
        (stock.isSingleCohort() ? "one cohort, " : "years " + stock.years() + ", ") + ages);
    assumedUnits(data).ifPresent(result::remark);
    if (!stock.isSingleCohort()) {
      result.table(totals(data));
    }
    for (StockInput quantity : StockInput.values()) {
      stock
          .find(quantity.core)
          .ifPresent(values -> result.table(data.atAge(quantity.table(), values::at)));
    }
    result.figure(stock.isSingleCohort() ? COHORT_CATCH : CATCH_AT_AGE, catchAtAge(stock));
    if (data.landings().isPresent() && data.has(StockQuantity.CATCH_WEIGHT)) {
      result.figure(
          SUM_OF_PRODUCTS,
          Axis.YEAR,
          Axis.fromZero("Catch", Unit.T),
          Mark.BARS.over("Landings", stock.years(), data::totalCatch),
          Mark.LINE.over("Sum of products", stock.years(), data::sumOfProducts));
    }
    stock
        .find(StockQuantity.STOCK_WEIGHT)
        .filter(
            weights ->
                !Objects.requireNonNull(data.grids().get(StockQuantity.STOCK_WEIGHT))
                    .years()
                    .isEmpty())
        .ifPresent(weights -> result.figure(WEIGHT_AT_AGE, weightAtAge(data, weights)));
    return result.build();
  }

  private static PlotPanel weightAtAge(AssembledStock data, AgeMatrix weights) {
    List<PlotLayer> lines =
        weights.ages().stream()
            .mapToObj(
                age ->
                    Mark.LINE.over(
                        data.age(age).written(), weights.years(), year -> weights.at(year, age)))
            .toList();
    return new PlotPanel("", Axis.YEAR, Axis.fromZero("Weight", Unit.KG), lines);
  }

  private static Optional<String> assumedUnits(AssembledStock data) {
    List<String> assumed = new ArrayList<>();
    for (StockInput quantity : StockInput.values()) {
      YearAgeGrid grid = data.grids().get(quantity.core);
      if (grid != null && quantity.unit != Unit.NONE && !grid.hasUnit()) {
        assumed.add(quantity.word() + " as " + quantity.unit.symbol());
      }
    }
    data.landings()
        .filter(grid -> !grid.hasUnit())
        .ifPresent(grid -> assumed.add("landings as tonnes"));
    return assumed.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Where no unit was declared, the usual one is taken: "
                + String.join(", ", assumed)
                + ".");
  }

  private static TableRows totals(AssembledStock data) {
    Stock stock = data.stock();
    TableRows rows = TOTALS.rows();
    stock.years().stream()
        .forEach(
            year ->
                rows.add(
                    year,
                    AgeMatrices.total(stock.catchNumbers(), year),
                    data.totalCatch(year),
                    data.sumOfProducts(year),
                    SumOfProductsCheck.ratio(data, year)));
    if (data.landings().isEmpty()) {
      Stream.of("landings", "ratio")
          .forEach(column -> rows.withhold(column, "the stock has no landings"));
    }
    if (!data.has(StockQuantity.CATCH_WEIGHT)) {
      Stream.of("sum_of_products", "ratio")
          .forEach(column -> rows.withhold(column, "the stock has no catch_weight"));
    }
    return rows;
  }

  private static PlotPanel catchAtAge(Stock stock) {
    AgeMatrix caught = stock.catchNumbers();
    if (stock.isSingleCohort()) {
      return PlotPanel.of(
          "",
          Axis.AGE,
          Axis.fromZero("Catch", Unit.THOUSANDS),
          Mark.BARS.over("", stock.ages(), age -> caught.at(stock.years().first(), age)));
    }
    List<PlotPoint> bubbles =
        stock.years().stream()
            .boxed()
            .flatMap(
                year ->
                    stock.ages().stream()
                        .mapToObj(age -> new PlotPoint(year, age, caught.at(year, age))))
            .toList();
    return PlotPanel.of("", Axis.YEAR, Axis.AGE, PlotLayer.bubbles(Unit.THOUSANDS, bubbles));
  }
}
