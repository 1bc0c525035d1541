package org.otolith.methods.internal.shared.stock;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import org.otolith.api.fit.StockData;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.ProductKind;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.core.internal.population.AgeMatrices;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;
import org.otolith.core.stock.YearAge;

/**
 * A stock as other steps take it: in thousands, kg and tonnes, with the way back to each cell.
 *
 * @param landings the weight of the whole catch, with any discards
 * @param place where the stock is named
 */
public record AssembledStock(
    Stock stock,
    Optional<Span> fbar,
    Optional<YearAgeGrid> landings,
    Map<StockQuantity, YearAgeGrid> grids,
    Place place,
    CatchBreakdown breakdown)
    implements StockData {
  public static final ProductKind<AssembledStock> KIND =
      new ProductKind<>("a stock", AssembledStock.class);

  /** The setting by which a method takes its stock. */
  public static final Setting<AssembledStock> SETTING =
      Setting.required("stock", SettingTypes.step(KIND), "The stock to assess.");

  /** In a plus group, the place is that of the first of its cells to be empty, if any is. */
  @Override
  public Place placeOf(StockQuantity quantity, YearAge cell) {
    YearAgeGrid grid = grids.get(quantity);
    if (grid == null) {
      return place;
    }
    int age = cell.age();
    if (age == stock.ages().last()
        && Double.isNaN(stock.find(quantity).orElseThrow().at(cell.year(), age))) {
      age =
          grid.ages().tailSet(age).stream()
              .filter(older -> Double.isNaN(grid.at(cell.year(), older)))
              .findFirst()
              .orElse(age);
    }
    return grid.placeOf(cell.year(), age);
  }

  /** Returns the cells at which a quantity passes a test, or none if the stock lacks it. */
  public List<YearAge> cells(StockQuantity quantity, DoublePredicate test) {
    Optional<AgeMatrix> values = stock.find(quantity);
    return AgeMatrices.cells(stock.years(), stock.ages())
        .filter(cell -> values.isPresent() && test.test(values.get().at(cell.year(), cell.age())))
        .toList();
  }

  @Override
  public void require(Settings step, Problems problems, StockQuantity... quantities) {
    String method = step.name();
    for (StockQuantity quantity : quantities) {
      String name = Wording.word(quantity);
      if (!has(quantity)) {
        problems.error(
            "missing-quantity",
            step.place(SETTING),
            "%s needs %s, and this stock has none; add %s = ... to the stock",
            method,
            name,
            name);
        continue;
      }
      String hint = quantity == StockQuantity.CATCH_NUMBERS ? ", as 0 if nothing was caught" : "";
      List<Problem> gaps = new ArrayList<>();
      for (YearAge cell : cells(quantity, Double::isNaN)) {
        gaps.add(
            Problem.error(
                "missing-value",
                placeOf(quantity, cell),
                "%s is missing at %s, and %s needs it; supply it%s",
                name,
                stock.describe(cell),
                method,
                hint));
      }
      problems.addFolded(gaps);
    }
    problems.stopOnErrors();
  }

  @Override
  public boolean hasTotalCatch() {
    return landings.isPresent() || has(StockQuantity.CATCH_WEIGHT);
  }

  @Override
  public double totalCatch(int year) {
    return landings.map(grid -> grid.inYear(year)).orElseGet(() -> sumOfProducts(year));
  }

  public double sumOfProducts(int year) {
    return has(StockQuantity.CATCH_WEIGHT) ? stock.sumOfProducts(year) : Double.NaN;
  }
}
