package org.otolith.core.internal.advice.mixedfishery;

import java.util.Optional;

/**
 * The pairs of F that two directed fisheries can produce between them.
 *
 * @param bycatch each fishery's F on the other stock, divided by its F on its target stock
 */
public record AttainableFRegion(StockPair bycatch) {
  public static final AttainableFRegion WHOLE = new AttainableFRegion(StockPair.ZERO);

  /** Returns the F on both stocks from one unit of the fishery directed at this stock. */
  public StockPair edge(int stock) {
    return StockPair.from(stock, 1, bycatch.get(stock));
  }

  /** Returns the total F on each stock, given each fishery's F on its target stock. */
  public StockPair f(StockPair directed) {
    return edge(0).times(directed.first()).plus(edge(1).times(directed.second()));
  }

  /**
   * Returns the directed F of each fishery that gives this total F. It is empty outside the region,
   * or if the two fisheries are alike.
   */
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
