package org.otolith.core.internal.advice.forecast;

import org.otolith.core.stock.Population;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Weighting;

/**
 * The F of some years of a fit, or of a replicate of it. Years without fish at an age do not count.
 */
public record RecentMeanF(Span years, Span fbar, Weighting weighting) {
  public double at(Population population, int age) {
    return years.stream()
        .mapToDouble(year -> population.f().at(year, age))
        .filter(f -> !Double.isNaN(f))
        .average()
        .orElse(Double.NaN);
  }

  public double level(Population population) {
    return weighting == Weighting.PLAIN
        ? fbar.stream()
            .filter(population.stock().ages()::contains)
            .mapToDouble(age -> at(population, age))
            .filter(f -> !Double.isNaN(f))
            .average()
            .orElse(Double.NaN)
        : years.stream()
            .mapToDouble(year -> population.fbar(year, fbar, weighting))
            .average()
            .orElseThrow();
  }
}
