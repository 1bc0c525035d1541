package org.otolith.api.fit;

import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.core.stock.Span;

/** The 95% limits of a fit's summary quantities. */
@FunctionalInterface
public interface ConfidenceLimits {
  /** The lower and the upper limit of one estimate, both NaN where it has none. */
  record Range(double low, double high) {
    /** The limits of an estimate that has none. */
    public static final Range NONE = new Range(Double.NaN, Double.NaN);
  }

  /** Returns the limits of a quantity in a year. */
  Range of(SummaryQuantity quantity, int year);

  /** Returns the limits as a band, or as whiskers for recruits, which are drawn as bars. */
  default PlotLayer layer(SummaryQuantity quantity, Span years) {
    Mark mark = quantity == SummaryQuantity.RECRUITS ? Mark.WHISKERS : Mark.BAND;
    return mark.between("", years, year -> of(quantity, year).low, year -> of(quantity, year).high);
  }
}
