package org.otolith.methods.internal.shared.settings;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.LocatedTable;
import org.otolith.core.internal.statistics.ReplicateSummary;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.screening.DataScreening;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/** The checks that series of catch, effort and catch rate share. */
public final class AnnualSeriesChecks {
  /** Printed catches, efforts and rates agree far more closely than this. */
  private static final double AGREEMENT = 1.25;

  private AnnualSeriesChecks() {}

  /** Fails unless the series is by year alone. */
  public static YearAgeGrid of(String name, LocatedTable given) {
    YearAgeGrid grid = new YearAgeGrid(name, given);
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
  public static void screen(YearAgeGrid grid, Span years, Problems problems) {
    new DataScreening(grid, years, grid.labelAge(), problems).asLevels();
  }

  /** Says how the catch differs from the effort times the rate; empty if they agree. */
  public static Optional<String> disagreement(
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
    double ratio = ratios.length == 0 ? 1 : ReplicateSummary.percentile(ratios, 50);
    return ratio > AGREEMENT || ratio < 1 / AGREEMENT
        ? Optional.of(
            "the catch is about "
                + NumberText.rounded(ratio, 3)
                + " times the effort times the index")
        : Optional.empty();
  }
}
