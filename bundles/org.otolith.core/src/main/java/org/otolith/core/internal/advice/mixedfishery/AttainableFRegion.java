package org.otolith.core.internal.advice.mixedfishery;

import java.util.Optional;

/**
 * The pairs of F that two directed fisheries can produce between them.
 *
 * @param bycatch for the fishery of each stock, its F on the other over that on its own
 */
public record AttainableFRegion(StockPair bycatch) {
  public static final AttainableFRegion WHOLE = new AttainableFRegion(StockPair.ZERO);

  /** The F of one unit of the fishery for this stock. */
  public StockPair edge(int stock) {
    return StockPair.from(stock, 1, bycatch.get(stock));
  }

  /** The F on each stock, from each fishery's F on its own. */
  public StockPair f(StockPair directed) {
    return edge(0).times(directed.first()).plus(edge(1).times(directed.second()));
  }

  /** The inverse of that; empty outside the sector, or if the two fisheries are alike. */
  public Optional<StockPair> directed(StockPair f) {
    double width = edge(0).cross(edge(1));
    if (Math.abs(width) < 1e-9) {
      return Optional.empty();
    }
    StockPair directed = new StockPair(f.cross(edge(1)) / width, edge(0).cross(f) / width);
    double rounding = 1e-12 * f.sum() / Math.abs(width);
    return Math.min(directed.first(), directed.second()) < -rounding
        ? Optional.empty()
        : Optional.of(StockPair.of(i -> directed.get(i) > rounding ? directed.get(i) : 0));
  }
}
