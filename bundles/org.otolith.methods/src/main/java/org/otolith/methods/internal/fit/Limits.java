package org.otolith.methods.internal.fit;

import org.otolith.core.stock.Span;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Point;

/** The 95% limits of each indicator in each year. */
@FunctionalInterface
public interface Limits {
  /** One pair, both NaN where there is none. */
  record Range(double low, double high) {}

  Range of(Indicator indicator, int year);

  /** As a band, or as whiskers for recruits, which are drawn as bars. */
  default Layer layer(Indicator indicator, Span years) {
    return Layer.of(
        indicator == Indicator.RECRUITS ? Layer.Mark.WHISKERS : Layer.Mark.BAND,
        "",
        years.stream()
            .mapToObj(
                year -> {
                  Range range = of(indicator, year);
                  return new Point(year, range.low, range.high);
                })
            .toList());
  }
}
