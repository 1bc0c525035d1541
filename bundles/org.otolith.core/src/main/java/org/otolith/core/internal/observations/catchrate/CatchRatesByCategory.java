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

  /** How the ratios to the reference years are weighted (Gavaris's eqs. 5-7). */
  public enum Form {
    CATCH,
    PAASCHE,
    LASPEYRES
  }

  /** One combination of categories, with its first record and its cells by the year's place. */
  public record Component(String name, int record, NavigableMap<Integer, Cell> cells) {
    Cell in(int year) {
      return Objects.requireNonNull(cells.get(year));
    }

    public boolean hasAll(List<Integer> years) {
      return cells.keySet().containsAll(years);
    }

    /** Over some years, in which it has 0 if it did not fish. */
    public double mean(List<Integer> years, ToDoubleFunction<Cell> value) {
      return years.stream()
              .filter(cells::containsKey)
              .mapToDouble(year -> value.applyAsDouble(in(year)))
              .sum()
          / years.size();
    }
  }

  private final LogbookRecords book;
  private final List<Component> all = new ArrayList<>();
  private final int[] of;

  /**
   * Takes the variance of each record's own rate, or NaN to have it from the scatter within a cell.
   */
  public CatchRatesByCategory(LogbookRecords book, IntToDoubleFunction variances) {
    this.book = book;
    of = new int[book.size()];
    List<CatchRateFactor> factors = book.factors().subList(1, book.factors().size());
    Map<int[], Map<Integer, IntStream.Builder>> records = new TreeMap<>(Arrays::compare);
    for (int record = 0; record < book.size(); record++) {
      int[] key = new int[factors.size()];
      for (int k = 0; k < key.length; k++) {
        key[k] = factors.get(k).of(record);
      }
      records
          .computeIfAbsent(key, any -> new TreeMap<>())
          .computeIfAbsent(book.years().of(record), any -> IntStream.builder())
          .add(record);
    }
    records.forEach(
        (key, years) -> {
          NavigableMap<Integer, Cell> cells = new TreeMap<>();
          int first = book.size();
          for (Map.Entry<Integer, IntStream.Builder> year : years.entrySet()) {
            int[] own = year.getValue().build().toArray();
            Arrays.stream(own).forEach(record -> of[record] = all.size());
            first = Math.min(first, own[0]);
            cells.put(year.getKey(), cell(own, variances));
          }
          all.add(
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
    double caught = Arrays.stream(records).mapToDouble(book::caught).sum();
    double effort = Arrays.stream(records).mapToDouble(book::effort).sum();
    double rate = caught / effort;
    double given =
        Arrays.stream(records)
            .mapToDouble(
                record -> Math.pow(book.effort(record), 2) * variances.applyAsDouble(record))
            .sum();
    // That of a ratio estimator, which one record cannot give.
    double scatter =
        records.length < 2
            ? Double.NaN
            : Arrays.stream(records)
                    .mapToDouble(
                        record -> Math.pow(book.caught(record) - rate * book.effort(record), 2))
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
    return List.copyOf(all);
  }

  public Component of(int record) {
    return all.get(of[record]);
  }

  private static CatchRate mean(
      List<Component> some,
      ToDoubleFunction<Component> weight,
      Function<Component, CatchRate> rate) {
    List<Component> counted = some.stream().filter(one -> weight.applyAsDouble(one) > 0).toList();
    double sum = counted.stream().mapToDouble(weight).sum();
    return counted.isEmpty()
        ? CatchRate.NONE
        : new CatchRate(
            counted.stream()
                .mapToDouble(one -> weight.applyAsDouble(one) / sum * rate.apply(one).value())
                .sum(),
            counted.stream()
                .mapToDouble(
                    one ->
                        Math.pow(weight.applyAsDouble(one) / sum, 2) * rate.apply(one).variance())
                .sum());
  }

  /** Eqs. 3 and 4. Each component with a weight must have the year. */
  public CatchRate fixed(int year, ToDoubleFunction<Component> weight) {
    return mean(all, weight, one -> one.in(year).rate);
  }

  /** Whether it has a rate in each reference year, and some catch in them. */
  public static boolean isScalable(Component one, List<Integer> reference) {
    return one.hasAll(reference) && one.mean(reference, Cell::caught) > 0;
  }

  /** Eqs. 5-7, over the scalable components that have the year. */
  public CatchRate scaled(int year, List<Integer> reference, Form form) {
    List<Component> some =
        all.stream()
            .filter(one -> one.cells.containsKey(year) && isScalable(one, reference))
            .toList();
    // Catch weights would all be 0 where the index plainly is.
    if (!some.isEmpty() && some.stream().allMatch(one -> one.in(year).caught == 0)) {
      return new CatchRate(0, Double.NaN);
    }
    ToDoubleFunction<Component> base = one -> one.mean(reference, cell -> cell.rate.value());
    return mean(
        some,
        one ->
            switch (form) {
              case CATCH -> one.in(year).caught;
              case PAASCHE -> base.applyAsDouble(one) * one.in(year).effort;
              case LASPEYRES -> one.mean(reference, Cell::caught);
            },
        one -> ratio(one, year, reference, base.applyAsDouble(one)));
  }

  /** By the delta method, since the base is estimated too. */
  private static CatchRate ratio(Component one, int year, List<Integer> reference, double base) {
    double ratio = one.in(year).rate.value() / base;
    return new CatchRate(
        ratio,
        Stream.concat(reference.stream(), Stream.of(year))
            .distinct()
            .mapToDouble(
                other -> {
                  double slope =
                      ((other == year ? 1 : 0)
                              - (reference.contains(other) ? ratio / reference.size() : 0))
                          / base;
                  return slope == 0 ? 0 : slope * slope * one.in(other).rate.variance();
                })
            .sum());
  }

  /** Eq. 8; NaN if the two share no year in which the standard caught anything. */
  public static double power(Component one, Component standard) {
    List<Integer> shared = one.cells.keySet().stream().filter(standard.cells::containsKey).toList();
    return shared.stream()
            .mapToDouble(year -> one.in(year).rate.value() * standard.in(year).rate.value())
            .sum()
        / shared.stream().mapToDouble(year -> Math.pow(standard.in(year).rate.value(), 2)).sum();
  }
}
