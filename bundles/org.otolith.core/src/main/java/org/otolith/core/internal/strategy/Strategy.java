package org.otolith.core.internal.strategy;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.otolith.core.internal.forecast.TacLimits;
import org.otolith.core.internal.forecast.Target;

/**
 * A way to fish a stock.
 *
 * @param start the stock of a replicate's first year, by the replicate's luck
 * @param interim the targets of the first years, before the rule begins
 * @param previousCatch of the year before the first; NaN if it is not known
 */
public record Strategy(
    Function<Luck, StockState> start,
    List<Target> interim,
    Control control,
    Optional<TacLimits> limits,
    double previousCatch) {
  /** What is asked of each year. */
  public sealed interface Control {}

  /** An F or a catch that needs no assessment. */
  public record Steady(Target target) implements Control {}

  /** A target, by year, that is met for the stock as it is thought to be. */
  public record Advised(IntFunction<Target> target) implements Control {}

  /** A TAC that is a share of the latest biomass (Walter's eq. 31). */
  public record Share(double ofBiomass) implements Control {}
}
