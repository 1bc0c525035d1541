package org.otolith.core.internal.advice.mse;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.otolith.core.internal.advice.forecast.FishingTarget;
import org.otolith.core.internal.advice.forecast.TacChangeLimits;

/**
 * A way to fish a stock.
 *
 * @param start gives the stock of a replicate's first year from its random draws
 * @param interim the targets of the first years, before the rule begins
 * @param previousCatch the catch of the year before the first; NaN if it is not known
 */
public record HarvestStrategy(
    Function<AnnualRandomDraws, SimulatedStockState> start,
    List<FishingTarget> interim,
    Control control,
    Optional<TacChangeLimits> limits,
    double previousCatch) {
  /** The way in which each year's fishing is decided. */
  public sealed interface Control {}

  /** An F or a catch that needs no assessment. */
  public record Steady(FishingTarget target) implements Control {}

  /** A target, by year, that is met for the stock as it is thought to be. */
  public record Advised(IntFunction<FishingTarget> target) implements Control {}

  /** A TAC that is a share of the latest biomass (Walter's eq. 31). */
  public record Share(double ofBiomass) implements Control {}
}
