package org.otolith.core.internal.assessment.fit;

import java.util.Optional;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.YearAge;

/**
 * One observation beside its fitted value.
 *
 * @param index the name of its index; empty for the catch
 * @param residual ln(observed / fitted)
 */
public record FittedObservation(
    Optional<String> index, YearAge cell, double observed, double residual) {
  public static FittedObservation of(AbundanceIndex index, int year, int age, double residual) {
    return new FittedObservation(
        Optional.of(index.name()), new YearAge(year, age), index.values().at(year, age), residual);
  }

  public static FittedObservation ofCatch(Stock stock, int year, int age, double fitted) {
    double caught = stock.catchNumbers().at(year, age);
    return new FittedObservation(
        Optional.empty(), new YearAge(year, age), caught, Math.log(caught / fitted));
  }

  public double fitted() {
    return observed * Math.exp(-residual);
  }
}
