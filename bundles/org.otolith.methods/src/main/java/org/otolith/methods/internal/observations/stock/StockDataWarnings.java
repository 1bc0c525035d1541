package org.otolith.methods.internal.observations.stock;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.problem.Problems;
import org.otolith.api.table.Column;
import org.otolith.core.internal.observations.screening.BiologyScreening;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockQuantity;
import org.otolith.core.stock.YearAge;
import org.otolith.methods.internal.shared.stock.AssembledStock;
import org.otolith.methods.internal.shared.stock.StockInput;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/** Warns of what a stock can be assessed with, but is probably a mistake. */
record StockDataWarnings(AssembledStock data, Problems problems) {
  /** No catch table starts at such an age, but a series of two-digit years may. */
  private static final int UNLIKELY_FIRST_AGE = 45;

  /** This ratio is halfway, on a log scale, from equal weights to grams beside kilograms. */
  private static final double FAR_APART = 32;

  /** The landings may differ from the sum of products by this share. */
  private static final double ALLOWED = 0.05;

  void raise() {
    for (StockInput quantity :
        EnumSet.complementOf(EnumSet.of(StockInput.CATCH_NUMBERS, StockInput.NATURAL_MORTALITY))) {
      List<YearAge> cells = new ArrayList<>(data.cells(quantity.core, Double::isNaN));
      // A catch weight counts only with a catch, and a lost catch is reported as such.
      cells.removeIf(
          cell ->
              quantity == StockInput.CATCH_WEIGHT
                  ? !(caught(cell) > 0)
                  : Double.isNaN(caught(cell)));
      warn(
          "missing-biology",
          quantity,
          cells,
          "missing",
          "the totals that need it are empty in those years");
    }
    for (StockInput weight : List.of(StockInput.CATCH_WEIGHT, StockInput.STOCK_WEIGHT)) {
      List<YearAge> cells = new ArrayList<>(data.cells(weight.core, kg -> kg == 0));
      cells.removeIf(cell -> !(caught(cell) > 0));
      // The first age often has no weight yet on 1 January, which is no loss to the SSB.
      cells.removeIf(
          cell -> weight == StockInput.STOCK_WEIGHT && at(StockQuantity.MATURITY, cell) == 0);
      warn(
          "zero-weight",
          weight,
          cells,
          "0",
          "fish that were caught there add nothing to the totals");
    }
    data.stock().find(StockQuantity.STOCK_WEIGHT).ifPresent(this::weightsAgree);
    data.stock().find(StockQuantity.MATURITY).ifPresent(this::maturityRises);
    if (data.stock().ages().first() >= UNLIKELY_FIRST_AGE) {
      problems.warn(
          "ages-like-years",
          grid(StockQuantity.CATCH_NUMBERS).place(),
          "the ages of this catch are %s; if those are years, write them in four digits",
          data.stock().ages());
    }
    data.landings().ifPresent(this::landingsAgree);
  }

  private void warn(
      String code, StockInput quantity, List<YearAge> cells, String state, String effect) {
    if (!cells.isEmpty()) {
      problems.warn(
          code,
          data.placeOf(quantity.core, cells.get(0)),
          "%s is %s in %s, first at %s, so %s; supply it",
          quantity.word(),
          state,
          Wording.count(cells.size(), "cell"),
          data.stock().describe(cells.get(0)),
          effect);
    }
  }

  private void maturityRises(AgeMatrix maturity) {
    for (YearAge cell : data.cells(StockQuantity.MATURITY, Double::isFinite)) {
      if (BiologyScreening.dips(maturity, cell)) {
        problems.warn(
            "maturity-dip",
            data.placeOf(StockQuantity.MATURITY, cell),
            "maturity at %s is far below that of the ages on both sides; check for a slipped"
                + " decimal point",
            data.stock().describe(cell));
        return;
      }
    }
  }

  private void weightsAgree(AgeMatrix inStock) {
    Optional<AgeMatrix> inCatch = data.stock().find(StockQuantity.CATCH_WEIGHT);
    double median = inCatch.isPresent() ? BiologyScreening.weightRatio(inStock, inCatch.get()) : 1;
    if (median > FAR_APART || median < 1 / FAR_APART) {
      problems.warn(
          "doubtful-scale",
          grid(StockQuantity.STOCK_WEIGHT).place(),
          "the stock weights are typically %s times the catch weights; the likely cause is a unit,"
              + " so declare those of both",
          NumberText.rounded(median, 2));
    }
  }

  /**
   * Returns the landings over the sum of products, or NaN unless both are known and the sum is
   * above 0.
   */
  static double landingsRatio(AssembledStock data, int year) {
    double products = data.sumOfProducts(year);
    return data.landings().isPresent() && products > 0
        ? data.totalCatch(year) / products
        : Double.NaN;
  }

  private void landingsAgree(YearAgeGrid landings) {
    Span years = data.stock().years();
    List<Integer> unmatched =
        years.where(year -> data.sumOfProducts(year) == 0 && data.totalCatch(year) > 0);
    if (!unmatched.isEmpty()) {
      problems.warn(
          "sum-of-products",
          landings.placeOf(unmatched.get(0)),
          "there are landings in %s, but catch numbers times catch weights are 0; supply the catch"
              + " at age, or correct the landings",
          Wording.runs(Column.YEAR, unmatched));
    }
    List<Integer> off = years.where(year -> Math.abs(landingsRatio(data, year) - 1) > ALLOWED);
    if (off.isEmpty()) {
      return;
    }
    int worst =
        Collections.max(
            off, Comparator.comparingDouble(year -> Math.abs(Math.log(landingsRatio(data, year)))));
    double ratio = landingsRatio(data, worst);

    problems.warn(
        "sum-of-products",
        landings.placeOf(worst),
        "landings differ from catch numbers times catch weights by more than 5%% in %s%s, where"
            + " their ratio is %s; %s",
        Wording.runs(Column.YEAR, off),
        off.size() > 1 ? ", most in " + worst : "",
        NumberText.rounded(ratio, 3),
        BiologyScreening.isLikeUnit(ratio)
            ? "the likely cause is a unit, so declare those of the numbers, weights and landings"
            : "check the numbers, weights and landings of those years");
  }

  private double caught(YearAge cell) {
    return at(StockQuantity.CATCH_NUMBERS, cell);
  }

  private double at(StockQuantity quantity, YearAge cell) {
    return data.stock()
        .find(quantity)
        .map(values -> values.at(cell.year(), cell.age()))
        .orElse(Double.NaN);
  }

  private YearAgeGrid grid(StockQuantity quantity) {
    return Objects.requireNonNull(data.grids().get(quantity));
  }
}
