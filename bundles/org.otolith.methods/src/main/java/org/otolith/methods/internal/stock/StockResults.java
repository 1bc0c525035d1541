package org.otolith.methods.internal.stock;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.core.internal.Matrices;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Panel;
import org.otolith.engine.internal.figure.Point;
import org.otolith.engine.internal.result.ColumnSpec;
import org.otolith.engine.internal.result.FigureSpec;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.result.Rows;
import org.otolith.engine.internal.result.TableSpec;

/** Shows a stock's data as they will be used. */
final class StockResults {
  static final TableSpec TOTALS =
      TableSpec.of(
          "totals",
          "Catch by year",
          "Total numbers, the landings, numbers times weights, and the landings over that sum.",
          ColumnSpec.YEAR,
          ColumnSpec.value("numbers", Unit.THOUSANDS),
          ColumnSpec.value("landings", Unit.T),
          ColumnSpec.value("sum_of_products", Unit.T),
          ColumnSpec.value("ratio"));
  static final FigureSpec CATCH_AT_AGE =
      FigureSpec.of(
          "catch_at_age",
          "Catch at age",
          "Area is proportional to the numbers caught. A year class runs diagonally.");
  static final FigureSpec COHORT_CATCH =
      FigureSpec.of("cohort_catch", "Catch at age", "Of a single cohort.");
  static final FigureSpec SUM_OF_PRODUCTS =
      FigureSpec.of(
          "sum_of_products",
          "Landings and sum of products",
          "The two should agree. The sum of products is catch numbers times catch weights.");

  static final FigureSpec WEIGHT_AT_AGE =
      FigureSpec.of(
          "weight_at_age",
          "Stock weight at age",
          "One line for each age. Drawn where the weights change from year to year.");

  private StockResults() {}

  static Result of(StockData data) {
    Stock stock = data.stock();
    Result.Builder result = Result.builder().product(data);
    String ages = "ages " + stock.ages() + (stock.hasPlusGroup() ? "+" : "");
    result.status(
        (stock.isSingleCohort() ? "one cohort, " : "years " + stock.years() + ", ") + ages);
    assumedUnits(data).ifPresent(result::remark);
    if (!stock.isSingleCohort()) {
      result.table(totals(data));
    }
    for (Quantity quantity : Quantity.values()) {
      stock
          .find(quantity.core)
          .ifPresent(values -> result.table(data.atAge(quantity.table(), values::at)));
    }
    result.figure(stock.isSingleCohort() ? COHORT_CATCH : CATCH_AT_AGE, List.of(catchAtAge(stock)));
    if (data.landings().isPresent() && data.has(StockQuantity.CATCH_WEIGHT)) {
      result.figure(
          SUM_OF_PRODUCTS,
          List.of(
              Panel.of(
                  "",
                  Axis.YEAR,
                  Axis.fromZero("Catch", Unit.T),
                  Layer.over(stock.years(), Layer.Mark.BARS, "Landings", data::totalCatch),
                  Layer.over(
                      stock.years(), Layer.Mark.LINE, "Sum of products", data::sumOfProducts))));
    }
    stock
        .find(StockQuantity.STOCK_WEIGHT)
        .filter(
            weights ->
                !Objects.requireNonNull(data.grids().get(StockQuantity.STOCK_WEIGHT))
                    .years()
                    .isEmpty())
        .ifPresent(weights -> result.figure(WEIGHT_AT_AGE, List.of(weightAtAge(data, weights))));
    return result.build();
  }

  private static Panel weightAtAge(StockData data, AgeMatrix weights) {
    List<Layer> lines =
        weights.ages().stream()
            .mapToObj(
                age ->
                    Layer.over(
                        weights.years(),
                        Layer.Mark.LINE,
                        data.age(age).written(),
                        year -> weights.at(year, age)))
            .toList();
    return new Panel("", Axis.YEAR, Axis.fromZero("Weight", Unit.KG), lines);
  }

  private static Optional<String> assumedUnits(StockData data) {
    List<String> assumed = new ArrayList<>();
    for (Quantity quantity : Quantity.values()) {
      Grid grid = data.grids().get(quantity.core);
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

  private static Rows totals(StockData data) {
    Stock stock = data.stock();
    Rows rows = TOTALS.rows();
    stock.years().stream()
        .forEach(
            year ->
                rows.add(
                    Cell.of(year),
                    Cell.of(Matrices.total(stock.catchNumbers(), year)),
                    Cell.of(data.totalCatch(year)),
                    Cell.of(data.sumOfProducts(year)),
                    Cell.of(SumOfProducts.ratio(data, year))));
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

  private static Panel catchAtAge(Stock stock) {
    AgeMatrix caught = stock.catchNumbers();
    if (stock.isSingleCohort()) {
      return Panel.of(
          "",
          Axis.AGE,
          Axis.fromZero("Catch", Unit.THOUSANDS),
          Layer.over(
              stock.ages(), Layer.Mark.BARS, "", age -> caught.at(stock.years().first(), age)));
    }
    List<Point> bubbles =
        stock.years().stream()
            .boxed()
            .flatMap(
                year ->
                    stock.ages().stream()
                        .mapToObj(age -> new Point(year, age, caught.at(year, age))))
            .toList();
    return Panel.of("", Axis.YEAR, Axis.AGE, Layer.bubbles(Unit.THOUSANDS, bubbles));
  }
}
