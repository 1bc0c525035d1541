package org.otolith.core.internal.assessment.surplusproduction;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.otolith.core.stock.Span;

/**
 * The data to which a production model is fitted. Each series is NaN in a year that it lacks.
 *
 * @param indices the indices by name, which may be none if there is effort
 * @param area the area fished in each year, in any unit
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

  /** Returns the indices or, if there are none, the catch divided by the effort. */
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

  /** Returns a year's value of the first series of {@link #rates}. */
  public double rate(int year) {
    return rates().values().iterator().next().applyAsDouble(year);
  }

  public double effort(int year) {
    return efforts
        .map(given -> given.applyAsDouble(year))
        .orElseGet(() -> caught(year) / rate(year));
  }

  /** Returns a year's area as a share of the last year's. Later years keep the last year's area. */
  double share(int year) {
    return area.applyAsDouble(Math.min(year, years.last())) / area.applyAsDouble(years.last());
  }

  /**
   * Returns the data cut to these years. Only an index that ran a year past the catch runs a year
   * past the cut.
   */
  public CatchAndIndexSeries within(Span keptYears) {
    Map<String, IntToDoubleFunction> cut = new LinkedHashMap<>();
    indices.forEach(
        (name, index) -> {
          int last = keptYears.last() + (index.applyAsDouble(years.last() + 1) > 0 ? 1 : 0);
          cut.put(name, year -> year <= last ? index.applyAsDouble(year) : Double.NaN);
        });
    return new CatchAndIndexSeries(keptYears, catches, efforts, cut, area);
  }

  /**
   * Returns the data with each value multiplied by a factor. Each factor is asked for once, series
   * by series and then year by year.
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
    double[] scaled =
        IntStream.rangeClosed(years.first(), years.last() + 1)
            .mapToDouble(year -> series.applyAsDouble(year) * factor.applyAsDouble(year))
            .toArray();
    return year ->
        year >= years.first() && year <= years.last() + 1
            ? scaled[year - years.first()]
            : Double.NaN;
  }
}
