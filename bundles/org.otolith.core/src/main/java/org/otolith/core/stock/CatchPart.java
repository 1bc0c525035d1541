package org.otolith.core.stock;

import java.util.Optional;

/**
 * A named part of a stock's catch, such as the landings, the discards or the catch of one fleet.
 *
 * @param name the name by which a stock finds the part
 * @param numbers the numbers caught by year and age, in the unit of the stock's catch
 * @param weights the mean weights of those fish, for which the stock's catch weights stand in
 *     wherever they are absent or a cell is empty
 */
public record CatchPart(String name, AgeMatrix numbers, Optional<AgeMatrix> weights) {
  /** The name of the part that is brought ashore. */
  public static final String LANDINGS = "landings";

  /** The name of the part that is thrown back. */
  public static final String DISCARDS = "discards";

  /** Refuses a blank name, and weights whose years or ages are not those of the numbers. */
  public CatchPart {
    if (name.isBlank()) {
      throw new IllegalArgumentException("a part of the catch needs a name");
    }
    if (weights.isPresent()
        && !(weights.get().years().equals(numbers.years())
            && weights.get().ages().equals(numbers.ages()))) {
      throw new IllegalArgumentException(
          "the weights of " + name + " must have the years and ages of its numbers");
    }
  }

  /** Returns a part that has no weights of its own. */
  public static CatchPart of(String name, AgeMatrix numbers) {
    return new CatchPart(name, numbers, Optional.empty());
  }

  /** Returns a part with its own weights at age. */
  public static CatchPart of(String name, AgeMatrix numbers, AgeMatrix weights) {
    return new CatchPart(name, numbers, Optional.of(weights));
  }

  /** Returns the part's own weight in a cell, or the given catch weight if it has none there. */
  double weightOr(double catchWeight, int year, int age) {
    double weight = weights.isPresent() ? weights.get().at(year, age) : Double.NaN;
    return Double.isNaN(weight) ? catchWeight : weight;
  }
}
