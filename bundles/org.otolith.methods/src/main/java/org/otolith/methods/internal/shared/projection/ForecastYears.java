package org.otolith.methods.internal.shared.projection;

import org.otolith.core.stock.Span;

/**
 * The years of a forecast.
 *
 * @param interim how many years come before the options
 * @param optional how many years each option covers
 */
public record ForecastYears(int first, int interim, int optional) {
  /** Returns the first year of the options. */
  public int advice() {
    return first + interim;
  }

  public Span fished() {
    return new Span(first, advice() + optional - 1);
  }

  /** Returns the years of the interim, which must have at least one. */
  public Span ofInterim() {
    return new Span(first, advice() - 1);
  }

  public Span ofOptions() {
    return new Span(advice(), fished().last());
  }

  /** Returns the fished years, and the year that the last fishing leaves. */
  public Span all() {
    return new Span(first, fished().last() + 1);
  }

  /** Returns the position of a year in a projection, which counts from 0. */
  public int place(int year) {
    return year - first;
  }
}
