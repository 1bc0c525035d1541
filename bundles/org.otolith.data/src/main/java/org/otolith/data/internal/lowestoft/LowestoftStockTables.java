package org.otolith.data.internal.lowestoft;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.RowIndex;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problems;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;

/**
 * The files of an index under the names that a stock uses. The catch is the total catch if that is
 * listed, and otherwise landings plus any discards.
 *
 * @param doubled types that two files claim, and that are therefore withheld
 */
record LowestoftStockTables(
    Map<LowestoftQuantityCode, Table> tables,
    Set<LowestoftQuantityCode> doubled,
    Place index,
    Problems problems) {
  Map<String, Table> quantities() {
    Map<LowestoftQuantityCode, Table> byType = new EnumMap<>(LowestoftQuantityCode.class);
    tables.keySet().forEach(type -> find(type).ifPresent(table -> byType.put(type, table)));
    if (!tables.containsKey(LowestoftQuantityCode.CATCH_NUMBERS)) {
      catchNumbers().ifPresent(table -> byType.put(LowestoftQuantityCode.CATCH_NUMBERS, table));
      catchWeight()
          .ifPresent(table -> byType.putIfAbsent(LowestoftQuantityCode.CATCH_WEIGHT, table));
    }
    if (!tables.containsKey(LowestoftQuantityCode.CATCH)) {
      totalCatch().ifPresent(table -> byType.put(LowestoftQuantityCode.CATCH, table));
    }
    splitByLandedFraction(byType);
    Map<String, Table> named = new LinkedHashMap<>();
    byType.forEach((type, table) -> named.put(type.word(), table));
    return named;
  }

  private void splitByLandedFraction(Map<LowestoftQuantityCode, Table> byType) {
    Table caught = byType.get(LowestoftQuantityCode.CATCH_NUMBERS);
    Table fraction = byType.get(LowestoftQuantityCode.LANDED_FRACTION);
    if (caught == null || fraction == null || !caught.names().containsAll(fraction.names())) {
      return;
    }
    double[] numbers = valuesAlignedTo(caught, caught);
    double[] landed = valuesAlignedTo(caught, fraction);
    byType.putIfAbsent(
        LowestoftQuantityCode.LANDINGS_NUMBERS, with(caught, row -> numbers[row] * landed[row]));
    byType.putIfAbsent(
        LowestoftQuantityCode.DISCARDS_NUMBERS,
        with(caught, row -> numbers[row] * (1 - landed[row])));
  }

  private Optional<Table> find(LowestoftQuantityCode type) {
    return doubled.contains(type) ? Optional.empty() : Optional.ofNullable(tables.get(type));
  }

  private boolean hasDiscards() {
    return tables.containsKey(LowestoftQuantityCode.DISCARDS_NUMBERS);
  }

  private Optional<Table> catchNumbers() {
    return hasDiscards()
        ? sum(LowestoftQuantityCode.LANDINGS_NUMBERS, LowestoftQuantityCode.DISCARDS_NUMBERS)
        : find(LowestoftQuantityCode.LANDINGS_NUMBERS);
  }

  private Optional<Table> totalCatch() {
    // Landings alone are not the weight of a catch whose numbers include discards.
    if (tables.containsKey(LowestoftQuantityCode.DISCARDS)
        && (hasDiscards() || tables.containsKey(LowestoftQuantityCode.CATCH_NUMBERS))) {
      return sum(LowestoftQuantityCode.LANDINGS, LowestoftQuantityCode.DISCARDS);
    }
    return hasDiscards() || tables.containsKey(LowestoftQuantityCode.CATCH_NUMBERS)
        ? Optional.empty()
        : find(LowestoftQuantityCode.LANDINGS);
  }

  private Optional<Table> sum(LowestoftQuantityCode landed, LowestoftQuantityCode discarded) {
    return find(landed)
        .flatMap(
            landings ->
                find(discarded)
                    .map(
                        discards -> {
                          double[] extra = valuesAlignedTo(landings, discards);
                          long absent = Arrays.stream(extra).filter(Double::isNaN).count();
                          Place place = discards.placeOfRow(0, index);
                          if (absent > 0) {
                            problems.warn(
                                "missing-discards",
                                place,
                                "%s are missing in %s of the landings, and count as 0 there; supply"
                                    + " them if they are known",
                                discarded.word(),
                                Wording.count(absent, "cell"));
                          }
                          if (discards.rowCount() > extra.length) {
                            problems.warn(
                                "unused-data",
                                place,
                                "%s cover years or ages that the landings do not, and those are"
                                    + " left out; extend the landings to use them",
                                discarded.word());
                          }
                          double[] landedValues = valuesAlignedTo(landings, landings);
                          return with(landings, row -> landedValues[row] + orZero(extra[row]));
                        }));
  }

  private Optional<Table> catchWeight() {
    if (!hasDiscards()) {
      return find(LowestoftQuantityCode.LANDINGS_WEIGHT);
    }
    List<Table> parts =
        Stream.of(
                LowestoftQuantityCode.LANDINGS_NUMBERS,
                LowestoftQuantityCode.LANDINGS_WEIGHT,
                LowestoftQuantityCode.DISCARDS_NUMBERS,
                LowestoftQuantityCode.DISCARDS_WEIGHT)
            .flatMap(type -> find(type).stream())
            .toList();
    if (parts.size() < 4) {
      problems.warn(
          "missing-discards",
          index,
          "the catch includes discards, and its mean weights need those of both landings (type 3)"
              + " and discards (type 23); list both files");
      return Optional.empty();
    }
    List<double[]> values =
        parts.stream().map(part -> valuesAlignedTo(parts.get(0), part)).toList();
    Table means =
        with(
            parts.get(0),
            row -> {
              double landed = values.get(0)[row];
              double discarded = orZero(values.get(2)[row]);
              return discarded == 0
                  ? values.get(1)[row]
                  : ((landed == 0 ? 0 : landed * values.get(1)[row])
                          + discarded * values.get(3)[row])
                      / (landed + discarded);
            });
    return Optional.of(LowestoftUnits.labelled(means, LowestoftUnits.of(parts.get(1))));
  }

  /** Returns the other table's value for each row of the first, or NaN where it has none. */
  private double[] valuesAlignedTo(Table rows, Table source) {
    RowIndex lookup = new RowIndex(source, source.keys(), index);
    List<Column> keys =
        source.keys().stream()
            .map(key -> rows.column(key.name(), source.placeOfRow(0, index)))
            .toList();
    Column values = source.onlyValues(index);
    return IntStream.range(0, rows.rowCount())
        .mapToDouble(
            row ->
                lookup.find(RowIndex.keyOf(keys, row)).stream()
                    .mapToDouble(found -> values.cell(found).number())
                    .findFirst()
                    .orElse(Double.NaN))
        .toArray();
  }

  private Table with(Table table, IntToDoubleFunction value) {
    Column values = table.onlyValues(index);
    return table.series(
        values.holding(
            IntStream.range(0, table.rowCount())
                .mapToObj(row -> Cell.of(value.applyAsDouble(row)).at(values.cell(row).place()))
                .toList()));
  }

  private static double orZero(double number) {
    return Double.isNaN(number) ? 0 : number;
  }
}
