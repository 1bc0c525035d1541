package org.otolith.core.internal.assessment.surplusproduction;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.otolith.core.stock.Span;

/**
 * What a production model is fitted to. Each series is NaN in a year that it lacks.
 *
 * @param indices by name; may be empty if there is effort
 * @param area that fished, in any unit
 */
public record CatchAndIndexSeries(
    Span years,
    IntToDoubleFunction catches,
    Optional<IntToDoubleFunction> efforts,
    Map<String, IntToDoubleFunction> indices,
    IntToDoubleFunction area) {
  public static final String CATCH_RATE = "catch / effort";

  public double caught(int year) {
    return catches.applyAsDouble(year);
  }

  /** The indices, or without any the catch over the effort. */
  public Map<String, IntToDoubleFunction> rates() {
    return indices.isEmpty()
        ? Map.of(
            CATCH_RATE,
            year ->
                years.contains(year)
                    ? caught(year) / efforts.orElseThrow().applyAsDouble(year)
                    : Double.NaN)
        : indices;
  }

  /** The first of those. */
  public double rate(int year) {
    return rates().values().iterator().next().applyAsDouble(year);
  }

  public double effort(int year) {
    return efforts
        .map(given -> given.applyAsDouble(year))
        .orElseGet(() -> caught(year) / rate(year));
  }

  /** Against that of the last year, which later years keep. */
  double share(int year) {
    return area.applyAsDouble(Math.min(year, years.last())) / area.applyAsDouble(years.last());
  }

  /** An index that ran a year past the catch still does, and no other. */
  public CatchAndIndexSeries within(Span some) {
    Map<String, IntToDoubleFunction> cut = new LinkedHashMap<>();
    indices.forEach(
        (name, index) -> {
          int last = some.last() + (index.applyAsDouble(years.last() + 1) > 0 ? 1 : 0);
          cut.put(name, year -> year <= last ? index.applyAsDouble(year) : Double.NaN);
        });
    return new CatchAndIndexSeries(some, catches, efforts, cut, area);
  }

  /**
   * With each value times a factor, which is asked for once, for each series in turn and by year.
   */
  public CatchAndIndexSeries times(
      IntToDoubleFunction ofCatch, IntToDoubleFunction ofEffort, IntToDoubleFunction ofIndex) {
    IntToDoubleFunction caught = times(catches, ofCatch);
    Optional<IntToDoubleFunction> effort = efforts.map(given -> times(given, ofEffort));
    Map<String, IntToDoubleFunction> scaled = new LinkedHashMap<>();
    indices.forEach((name, index) -> scaled.put(name, times(index, ofIndex)));
    return new CatchAndIndexSeries(years, caught, effort, scaled, area);
  }

  private IntToDoubleFunction times(IntToDoubleFunction series, IntToDoubleFunction factor) {
    double[] all =
        IntStream.rangeClosed(years.first(), years.last() + 1)
            .mapToDouble(year -> series.applyAsDouble(year) * factor.applyAsDouble(year))
            .toArray();
    return year ->
        year >= years.first() && year <= years.last() + 1 ? all[year - years.first()] : Double.NaN;
  }
}
