package org.otolith.methods.internal.surplus;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.otolith.core.internal.replicate.Spread;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.table.Numbers;
import org.otolith.engine.internal.method.Given;
import org.otolith.methods.internal.screen.Screening;
import org.otolith.methods.internal.stock.Grid;

/** The checks that series of catch, effort and catch rate share. */
public final class YearSeries {
  /** Printed catches, efforts and rates agree far more closely than this. */
  private static final double AGREEMENT = 1.25;

  private YearSeries() {}

  /** Fails unless the series is by year alone. */
  public static Grid of(String name, Given given) {
    Grid grid = new Grid(name, given);
    if (!grid.isByYearAlone()) {
      throw new ProblemException(
          "wrong-shape",
          given.place(),
          "%s must be a series by year alone; give one, or sum its ages with a table step",
          name);
    }
    return grid;
  }

  /** Warns of a value far from those of the years around it, and of a change of unit. */
  static void screen(Grid grid, Span years, Problems problems) {
    new Screening(grid, years, grid.labelAge(), problems).asLevels();
  }

  /** Says how the catch differs from the effort times the rate; empty if they agree. */
  static Optional<String> disagreement(
      Span years,
      IntToDoubleFunction caught,
      IntToDoubleFunction effort,
      IntToDoubleFunction rate) {
    double[] ratios =
        years.stream()
            .mapToDouble(
                year ->
                    caught.applyAsDouble(year)
                        / (effort.applyAsDouble(year) * rate.applyAsDouble(year)))
            .filter(Double::isFinite)
            .toArray();
    double ratio = ratios.length == 0 ? 1 : Spread.percentile(ratios, 50);
    return ratio > AGREEMENT || ratio < 1 / AGREEMENT
        ? Optional.of(
            "the catch is about " + Numbers.rounded(ratio, 3) + " times the effort times the index")
        : Optional.empty();
  }
}
