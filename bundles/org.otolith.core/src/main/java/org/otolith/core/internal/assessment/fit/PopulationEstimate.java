package org.otolith.core.internal.assessment.fit;

import java.util.List;
import java.util.Optional;
import org.otolith.core.internal.population.PopulationBuilder;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.Stock;

/**
 * The result that all age-structured fits have in common.
 *
 * @param parameters how many were estimated from the observations
 * @param fault why it cannot be relied on, such as "did not converge"
 */
public record PopulationEstimate(
    Population population,
    List<FittedObservation> observations,
    int parameters,
    Optional<String> fault) {
  /** Returns an estimate that rests on assumptions alone, and so has no residuals. */
  public static PopulationEstimate assumed(Population population) {
    return new PopulationEstimate(population, List.of(), 0, Optional.empty());
  }

  public static Optional<String> unless(boolean converged) {
    return converged ? Optional.empty() : Optional.of("did not converge");
  }

  /** Returns the numbers on 1 January after the last catch, at an age above the first. */
  public double survivors(int age) {
    Stock stock = population.stock();
    return survivorsOf(age - 1)
        + (stock.hasPlusGroup() && age == stock.ages().last() ? survivorsOf(age) : 0);
  }

  private double survivorsOf(int age) {
    return PopulationBuilder.survivors(population, population.stock().years().last(), age);
  }
}
