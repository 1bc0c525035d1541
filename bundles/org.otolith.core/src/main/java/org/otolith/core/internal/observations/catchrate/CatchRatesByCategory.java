package org.otolith.core.internal.observations.catchrate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The catch rate of each combination of categories in each year, and the indices that weigh them.
 */
public final class CatchRatesByCategory {
  /** One component in one year. */
  public record Cell(double caught, double effort, CatchRate rate, int records) {}

  /** The ways to weight the ratios to the reference years (Gavaris's eqs. 5-7). */
  public enum Form {
    CATCH,
    PAASCHE,
    LASPEYRES
  }

  /**
   * One combination of categories, with its first record and its cells, keyed by the position of
   * their year.
   */
  public record Component(String name, int record, NavigableMap<Integer, Cell> cells) {
    Cell in(int year) {
      return Objects.requireNonNull(cells.get(year));
    }

    public boolean hasAll(List<Integer> years) {
      return cells.keySet().containsAll(years);
    }

    /**
     * Returns the mean of a value over these years, counting 0 for a year in which it did not fish.
     */
    public double mean(List<Integer> years, ToDoubleFunction<Cell> value) {
      return years.stream()
              .filter(cells::containsKey)
              .mapToDouble(year -> value.applyAsDouble(in(year)))
              .sum()
          / years.size();
    }
  }

  private final LogbookRecords logbook;
  private final List<Component> components = new ArrayList<>();
  private final int[] of;

  /**
   * Groups the records. A record's variance is that of its own rate, or NaN to estimate it from the
   * scatter within its cell.
   */
  public CatchRatesByCategory(LogbookRecords logbook, IntToDoubleFunction variances) {
    this.logbook = logbook;
    of = new int[logbook.size()];
    List<CatchRateFactor> factors = logbook.factors().subList(1, logbook.factors().size());
    Map<int[], Map<Integer, IntStream.Builder>> records = new TreeMap<>(Arrays::compare);
    for (int record = 0; record < logbook.size(); record++) {
      int[] key = new int[factors.size()];
      for (int k = 0; k < key.length; k++) {
        key[k] = factors.get(k).of(record);
      }
      records
          .computeIfAbsent(key, newKey -> new TreeMap<>())
          .computeIfAbsent(logbook.years().of(record), newYear -> IntStream.builder())
          .add(record);
    }
    records.forEach(
        (key, years) -> {
          NavigableMap<Integer, Cell> cells = new TreeMap<>();
          int first = logbook.size();
          for (Map.Entry<Integer, IntStream.Builder> year : years.entrySet()) {
            int[] ofYear = year.getValue().build().toArray();
            Arrays.stream(ofYear).forEach(record -> of[record] = components.size());
            first = Math.min(first, ofYear[0]);
            cells.put(year.getKey(), cell(ofYear, variances));
          }
          components.add(
              new Component(
                  factors.isEmpty()
                      ? "all"
                      : IntStream.range(0, key.length)
                          .mapToObj(k -> factors.get(k).describe(key[k]))
                          .collect(Collectors.joining(", ")),
                  first,
                  cells));
        });
  }

  private Cell cell(int[] records, IntToDoubleFunction variances) {
    double caught = Arrays.stream(records).mapToDouble(logbook::caught).sum();
    double effort = Arrays.stream(records).mapToDouble(logbook::effort).sum();
    double rate = caught / effort;
    double given =
        Arrays.stream(records)
            .mapToDouble(
                record -> Math.pow(logbook.effort(record), 2) * variances.applyAsDouble(record))
            .sum();
    // This gives the variance of a ratio estimator, which needs at least two records.
    double scatter =
        records.length < 2
            ? Double.NaN
            : Arrays.stream(records)
                    .mapToDouble(
                        record ->
                            Math.pow(logbook.caught(record) - rate * logbook.effort(record), 2))
                    .sum()
                * records.length
                / (records.length - 1);
    return new Cell(
        caught,
        effort,
        new CatchRate(rate, (Double.isNaN(given) ? scatter : given) / (effort * effort)),
        records.length);
  }

  public List<Component> all() {
    return List.copyOf(components);
  }

  public Component of(int record) {
    return components.get(of[record]);
  }

  private static CatchRate mean(
      List<Component> candidates,
      ToDoubleFunction<Component> weight,
      Function<Component, CatchRate> rate) {
    List<Component> counted =
        candidates.stream().filter(component -> weight.applyAsDouble(component) > 0).toList();
    double sum = counted.stream().mapToDouble(weight).sum();
    return counted.isEmpty()
        ? CatchRate.NONE
        : new CatchRate(
            counted.stream()
                .mapToDouble(
                    component ->
                        weight.applyAsDouble(component) / sum * rate.apply(component).value())
                .sum(),
            counted.stream()
                .mapToDouble(
                    component ->
                        Math.pow(weight.applyAsDouble(component) / sum, 2)
                            * rate.apply(component).variance())
                .sum());
  }

  /**
   * Returns a year's index with fixed weights (eqs. 3 and 4). Each component with a weight must
   * have that year.
   */
  public CatchRate fixed(int year, ToDoubleFunction<Component> weight) {
    return mean(components, weight, component -> component.in(year).rate);
  }

  /** Returns whether a component has a rate in each reference year, and some catch in them. */
  public static boolean isScalable(Component component, List<Integer> reference) {
    return component.hasAll(reference) && component.mean(reference, Cell::caught) > 0;
  }

  /**
   * Returns a year's index relative to the reference years (eqs. 5-7), over the scalable components
   * that have that year.
   */
  public CatchRate scaled(int year, List<Integer> reference, Form form) {
    List<Component> scalable =
        components.stream()
            .filter(
                component -> component.cells.containsKey(year) && isScalable(component, reference))
            .toList();
    // If nothing was caught, the index is 0, but weighting by catch would leave it undefined.
    if (!scalable.isEmpty()
        && scalable.stream().allMatch(component -> component.in(year).caught == 0)) {
      return new CatchRate(0, Double.NaN);
    }
    ToDoubleFunction<Component> base =
        component -> component.mean(reference, cell -> cell.rate.value());
    return mean(
        scalable,
        component ->
            switch (form) {
              case CATCH -> component.in(year).caught;
              case PAASCHE -> base.applyAsDouble(component) * component.in(year).effort;
              case LASPEYRES -> component.mean(reference, Cell::caught);
            },
        component -> ratio(component, year, reference, base.applyAsDouble(component)));
  }

  /**
   * Returns a component's rate relative to its base. The variance is by the delta method, since the
   * base is estimated too.
   */
  private static CatchRate ratio(
      Component component, int year, List<Integer> reference, double base) {
    double ratio = component.in(year).rate.value() / base;
    return new CatchRate(
        ratio,
        Stream.concat(reference.stream(), Stream.of(year))
            .distinct()
            .mapToDouble(
                termYear -> {
                  double slope =
                      ((termYear == year ? 1 : 0)
                              - (reference.contains(termYear) ? ratio / reference.size() : 0))
                          / base;
                  return slope == 0 ? 0 : slope * slope * component.in(termYear).rate.variance();
                })
            .sum());
  }

  /**
   * Returns a component's fishing power (eq. 8), or NaN if it shares no year in which the standard
   * caught anything.
   */
  public static double power(Component component, Component standard) {
    List<Integer> shared =
        component.cells.keySet().stream().filter(standard.cells::containsKey).toList();
    return shared.stream()
            .mapToDouble(year -> component.in(year).rate.value() * standard.in(year).rate.value())
            .sum()
        / shared.stream().mapToDouble(year -> Math.pow(standard.in(year).rate.value(), 2)).sum();
  }
}
