package org.otolith.api.fit;

import java.util.Optional;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.Product;
import org.otolith.api.setting.ProductKind;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;
import org.otolith.core.stock.YearAge;

/**
 * A stock as a {@code stock} step hands it on: in thousands, kg and tonnes, with the way back to
 * the cell in which each value was written. A plug-in does not implement this interface.
 */
public interface StockData extends Product {
  /** The setting {@code stock}, by which a method takes the stock that it assesses. */
  Setting<StockData> SETTING =
      Setting.required(
          "stock",
          SettingTypes.step(new ProductKind<>("a stock", StockData.class)),
          "The stock to assess.");

  /** Returns the catch at age and the biology. */
  Stock stock();

  /** Returns the ages over which F is averaged, if the stock names them. */
  Optional<Span> fbar();

  /** Returns whether the stock has landings or catch weights, and so a catch in tonnes. */
  boolean hasTotalCatch();

  /** Returns the landings of a year, or else the sum of products, or else NaN. */
  double totalCatch(int year);

  /** Returns where a value was written, for a problem to point at. */
  Place placeOf(StockQuantity quantity, YearAge cell);

  /**
   * Checks that the stock has these quantities in every cell.
   *
   * @throws ProblemException with an error at each empty cell, if it does not
   */
  void require(Settings step, Problems problems, StockQuantity... quantities);

  /** Returns whether the stock has a quantity at all. */
  default boolean has(StockQuantity quantity) {
    return stock().find(quantity).isPresent();
  }

  /** Returns why no age-structured fit of this stock can give a quantity, if there is a reason. */
  default Optional<String> lacks(SummaryQuantity quantity) {
    boolean needsWeight = quantity == SummaryQuantity.SSB || quantity == SummaryQuantity.BIOMASS;
    if (quantity == SummaryQuantity.FBAR && fbar().isEmpty()) {
      return Optional.of("the stock has no fbar ages");
    }
    if (needsWeight && !has(StockQuantity.STOCK_WEIGHT)) {
      return Optional.of("the stock has no stock_weight");
    }
    return quantity == SummaryQuantity.SSB && !has(StockQuantity.MATURITY)
        ? Optional.of("the stock has no maturity")
        : Optional.empty();
  }

  /** Returns an age as a result table labels it, such as 10+ for a plus group. */
  default Cell age(int age) {
    return Cell.age(age, stock().hasPlusGroup() && age == stock().ages().last());
  }

  /** Returns a result table by year and age, or by age alone for a single cohort. */
  default TableRows atAge(TableSpec table, AgeMatrix.Cells values) {
    TableRows rows = table.rows(AgeMatrix.of(stock().years(), stock().ages(), values), this::age);
    return stock().isSingleCohort() ? rows.drop(Column.YEAR) : rows;
  }
}
