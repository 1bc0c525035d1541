package org.otolith.core.internal.fit;

import java.util.List;
import java.util.Set;
import org.otolith.core.internal.solve.Minimum;
import org.otolith.core.stock.Caution;

/**
 * The outcome of a fit by least squares.
 *
 * @param trial the population, as a function of the minimum's parameters
 * @param assumedRecruits the years whose recruits no observation bears on
 */
public record ModelFit(
    Trial trial,
    Minimum minimum,
    List<Misfit> misfits,
    Set<Integer> assumedRecruits,
    List<Caution> cautions) {
  public Estimate estimate() {
    return new Estimate(trial.population(), misfits, minimum.estimated(), minimum.fault());
  }
}
