package org.otolith.methods.internal.shared.fit;

import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPoint;
import org.otolith.core.stock.Span;

/** The 95% limits of each indicator in each year. */
@FunctionalInterface
public interface ConfidenceLimits {
  /** One pair, both NaN where there is none. */
  record Range(double low, double high) {}

  Range of(SummaryQuantity indicator, int year);

  /** As a band, or as whiskers for recruits, which are drawn as bars. */
  default PlotLayer layer(SummaryQuantity indicator, Span years) {
    return (indicator == SummaryQuantity.RECRUITS ? Mark.WHISKERS : Mark.BAND)
        .of(
            "",
            years.stream()
                .mapToObj(
                    year -> {
                      Range range = of(indicator, year);
                      return new PlotPoint(year, range.low, range.high);
                    })
                .toList());
  }
}
