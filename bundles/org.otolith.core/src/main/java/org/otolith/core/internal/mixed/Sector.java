package org.otolith.core.internal.mixed;

import java.util.Optional;

/**
 * The pairs of F that two directed fisheries can produce between them.
 *
 * @param bycatch for the fishery of each stock, its F on the other over that on its own
 */
public record Sector(Both bycatch) {
  public static final Sector WHOLE = new Sector(Both.ZERO);

  /** The F of one unit of the fishery for this stock. */
  public Both edge(int stock) {
    return Both.from(stock, 1, bycatch.get(stock));
  }

  /** The F on each stock, from each fishery's F on its own. */
  public Both f(Both directed) {
    return edge(0).times(directed.first()).plus(edge(1).times(directed.second()));
  }

  /** The inverse of that; empty outside the sector, or if the two fisheries are alike. */
  public Optional<Both> directed(Both f) {
    double width = edge(0).cross(edge(1));
    if (Math.abs(width) < 1e-9) {
      return Optional.empty();
    }
    Both directed = new Both(f.cross(edge(1)) / width, edge(0).cross(f) / width);
    double rounding = 1e-12 * f.sum() / Math.abs(width);
    return Math.min(directed.first(), directed.second()) < -rounding
        ? Optional.empty()
        : Optional.of(Both.of(i -> directed.get(i) > rounding ? directed.get(i) : 0));
  }
}
