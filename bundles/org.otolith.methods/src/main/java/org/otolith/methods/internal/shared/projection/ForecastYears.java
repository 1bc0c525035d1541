package org.otolith.methods.internal.shared.projection;

import org.otolith.core.stock.Span;

/**
 * The years of a forecast.
 *
 * @param interim how many come before the options
 * @param optional how many each option covers
 */
public record ForecastYears(int first, int interim, int optional) {
  /** The first year of the options. */
  public int advice() {
    return first + interim;
  }

  public Span fished() {
    return new Span(first, advice() + optional - 1);
  }

  public Span ofOptions() {
    return new Span(advice(), fished().last());
  }

  /** With the year that the last fishing leaves. */
  public Span all() {
    return new Span(first, fished().last() + 1);
  }

  /** As a projection counts it. */
  public int place(int year) {
    return year - first;
  }
}
