package org.otolith.methods.internal.observations.stock;

import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.problem.Problems;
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

  /** Halfway, on a log scale, from equal weights to grams beside kilograms. */
  private static final double FAR_APART = 32;

  void raise() {
    for (StockInput quantity :
        EnumSet.complementOf(EnumSet.of(StockInput.CATCH_NUMBERS, StockInput.NATURAL_MORTALITY))) {
      warn(
          "missing-biology",
          quantity,
          data.cells(quantity.core, Double::isNaN).stream()
              .filter(cell -> counts(quantity, cell))
              .toList(),
          "missing",
          "the totals that need it are empty in those years");
    }
    for (StockInput weight : List.of(StockInput.CATCH_WEIGHT, StockInput.STOCK_WEIGHT)) {
      // Fish of the first age often have no weight yet on 1 January, which is no loss to the SSB.
      warn(
          "zero-weight",
          weight,
          data.cells(weight.core, number -> number == 0).stream()
              .filter(
                  cell ->
                      caught(cell) > 0
                          && (weight == StockInput.CATCH_WEIGHT
                              || at(StockQuantity.MATURITY, cell) != 0))
              .toList(),
          "0",
          "fish that were caught there add nothing to the totals");
    }
    weightsAgree();
    maturityRises();
    if (data.stock().ages().first() >= UNLIKELY_FIRST_AGE) {
      problems.warn(
          "ages-like-years",
          grid(StockQuantity.CATCH_NUMBERS).place(),
          "the ages of this catch are %s; if those are years, write them in four digits",
          data.stock().ages());
    }
  }

  /** A catch weight counts only with a catch, and a lost catch is reported as such. */
  private boolean counts(StockInput quantity, YearAge cell) {
    return quantity == StockInput.CATCH_WEIGHT ? caught(cell) > 0 : !Double.isNaN(caught(cell));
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

  /** Samples make an ogive ragged, but do not take it to a quarter between two well mature ages. */
  private void maturityRises() {
    Span ages = data.stock().ages();
    data.cells(StockQuantity.MATURITY, share -> share < 0.25).stream()
        .filter(
            cell ->
                ages.first() < cell.age()
                    && cell.age() < ages.last()
                    && IntStream.of(cell.age() - 1, cell.age() + 1)
                        .mapToDouble(
                            age -> at(StockQuantity.MATURITY, new YearAge(cell.year(), age)))
                        .allMatch(
                            share -> share > Math.max(0.3, 4 * at(StockQuantity.MATURITY, cell))))
        .findFirst()
        .ifPresent(
            cell ->
                problems.warn(
                    "maturity-dip",
                    data.placeOf(StockQuantity.MATURITY, cell),
                    "maturity at %s is far below that of the ages on both sides; check for a"
                        + " slipped decimal point",
                    data.stock().describe(cell)));
  }

  private void weightsAgree() {
    double[] ratios =
        data.cells(StockQuantity.CATCH_WEIGHT, weight -> weight > 0).stream()
            .mapToDouble(
                cell -> at(StockQuantity.STOCK_WEIGHT, cell) / at(StockQuantity.CATCH_WEIGHT, cell))
            .filter(ratio -> ratio > 0)
            .sorted()
            .toArray();
    double median = ratios.length == 0 ? 1 : ratios[ratios.length / 2];
    if (median > FAR_APART || median < 1 / FAR_APART) {
      problems.warn(
          "doubtful-scale",
          grid(StockQuantity.STOCK_WEIGHT).place(),
          "the stock weights are typically %s times the catch weights; the likely cause is a unit,"
              + " so declare those of both",
          NumberText.rounded(median, 2));
    }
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
