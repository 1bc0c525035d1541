package org.otolith.core.internal.assessment.multispecies;

import java.util.Map;
import java.util.Optional;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Stock;

/**
 * One stock of a legion analysis. Its natural mortality is that from other causes than the modelled
 * predators.
 *
 * @param startingF holds in the last year, at the oldest true age and in the plus group
 * @param diet empty unless it is a predator
 */
public record MultispeciesStock(
    String name, Stock stock, AgeMatrix.Cells startingF, Optional<Diet> diet) {
  /** How much a predator of one age likes a prey of another, in one year. */
  @FunctionalInterface
  public interface Preference {
    double of(int year, int predatorAge, int preyAge);
  }

  /**
   * What a predator eats.
   *
   * @param ration kg for each fish in a year
   * @param prey by the name of each species
   */
  public record Diet(AgeMatrix.Cells ration, OtherFood otherFood, Map<String, Preference> prey) {}

  public MultispeciesStock on(Stock other) {
    return new MultispeciesStock(name, other, startingF, diet);
  }

  MultispeciesStock eating(OtherFood other) {
    return new MultispeciesStock(
        name, stock, startingF, diet.map(own -> new Diet(own.ration, other, own.prey)));
  }
}
