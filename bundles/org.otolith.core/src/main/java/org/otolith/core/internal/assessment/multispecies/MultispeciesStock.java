package org.otolith.core.internal.assessment.multispecies;

import java.util.Map;
import java.util.Optional;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Stock;

/**
 * One stock of a multispecies VPA. Its natural mortality leaves out the modelled predators.
 *
 * @param startingF the F assumed in the last year, at the oldest true age and in the plus group
 * @param diet its diet, or empty unless it is a predator
 */
public record MultispeciesStock(
    String name, Stock stock, AgeMatrix.Cells startingF, Optional<Diet> diet) {
  /** The preference of a predator of one age for a prey of another, in one year. */
  @FunctionalInterface
  public interface Preference {
    double of(int year, int predatorAge, int preyAge);
  }

  /**
   * The diet of a predator.
   *
   * @param ration the kg that one fish eats in a year
   * @param prey the preference for each prey species, by its name
   */
  public record Diet(AgeMatrix.Cells ration, OtherFood otherFood, Map<String, Preference> prey) {}

  public MultispeciesStock on(Stock newStock) {
    return new MultispeciesStock(name, newStock, startingF, diet);
  }

  MultispeciesStock eating(OtherFood otherFood) {
    return new MultispeciesStock(
        name,
        stock,
        startingF,
        diet.map(oldDiet -> new Diet(oldDiet.ration, otherFood, oldDiet.prey)));
  }
}
