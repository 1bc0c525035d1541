package org.otolith.core.internal.assessment.tunedvpa;

import java.util.stream.IntStream;
import org.otolith.core.internal.population.BaranovEquation;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;

/** Gives the starting values of a calibration, and the scale of its bounds. */
final class InitialSurvivors {
  private InitialSurvivors() {}

  /** Returns the survivors that this F would leave if it took the recent mean catch at an age. */
  static double survivors(Stock stock, int age, double f) {
    int caughtAt = Math.max(stock.ages().first(), age - 1);
    int last = stock.years().last();
    double m = stock.find(StockQuantity.NATURAL_MORTALITY).orElseThrow().at(last, caughtAt);
    // Ages below the peak of the catch are far more numerous than their catch shows.
    double caught =
        new Span(caughtAt, stock.trueAges().last())
            .stream()
                .mapToDouble(
                    older ->
                        IntStream.rangeClosed(
                                Math.max(stock.years().first(), last - VpaFromSurvivors.RECENT),
                                last)
                            .mapToDouble(year -> stock.catchNumbers().at(year, older))
                            .average()
                            .orElseThrow())
                .max()
                .orElseThrow();
    return Math.max(caught, largestCatch(stock) * 1e-6)
        * Math.exp(-f - m)
        / BaranovEquation.exploitation(f, m);
  }

  static double largestCatch(Stock stock) {
    return stock.years().stream()
        .mapToDouble(
            year ->
                stock.ages().stream()
                    .mapToDouble(age -> stock.catchNumbers().at(year, age))
                    .max()
                    .orElseThrow())
        .max()
        .orElseThrow();
  }
}
