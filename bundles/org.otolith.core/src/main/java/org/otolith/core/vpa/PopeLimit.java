package org.otolith.core.vpa;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.otolith.core.internal.population.BaranovEquation;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Caution;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;
import org.otolith.core.stock.YearAge;

/**
 * Finds where Pope's approximation is used beyond the M of 0.3 and F of 1.2 that he gave as its
 * limit.
 */
public final class PopeLimit {
  private static final double MAX_M = 0.3;
  private static final double MAX_F = 1.2;

  private PopeLimit() {}

  /**
   * Returns a caution at the worst cell, if any cell is beyond the limit.
   *
   * @param exempt cells whose numbers did not come from the approximation
   */
  public static Optional<Caution> check(Population population, Set<YearAge> exempt) {
    Stock stock = population.stock();
    AgeMatrix m = stock.require(StockQuantity.NATURAL_MORTALITY);
    ToDoubleFunction<YearAge> f = cell -> population.f().at(cell.year(), cell.age());
    ToDoubleFunction<YearAge> error =
        cell -> catchTermError(f.applyAsDouble(cell), m.at(cell.year(), cell.age()));
    List<YearAge> beyond =
        stock.cohorts().stream()
            .flatMap(List::stream)
            .filter(cell -> !exempt.contains(cell) && f.applyAsDouble(cell) > 0)
            .filter(cell -> f.applyAsDouble(cell) > MAX_F || m.at(cell.year(), cell.age()) > MAX_M)
            .toList();
    return beyond.stream()
        .max(Comparator.comparingDouble(error))
        .map(
            worst ->
                Caution.at(
                    "pope-approximation",
                    worst,
                    "Pope's approximation is meant for M up to 0.3 and F up to 1.2, but %s %s"
                        + " beyond that: at %s its catch term is %s%% too large; the exact equation"
                        + " has no such limit",
                    beyond.size() + (beyond.size() == 1 ? " cell" : " cells"),
                    beyond.size() == 1 ? "is" : "are",
                    stock.describe(worst),
                    String.format(Locale.ROOT, "%.1f", 100 * error.applyAsDouble(worst))));
  }

  /**
   * Returns the relative error of Pope's catch term C exp(M/2). The exact term is N - N' exp(M) = C
   * (1 - exp(-F)) / u(F).
   */
  static double catchTermError(double f, double m) {
    return Math.exp(m / 2) * BaranovEquation.exploitation(f, m) / -Math.expm1(-f) - 1;
  }
}
