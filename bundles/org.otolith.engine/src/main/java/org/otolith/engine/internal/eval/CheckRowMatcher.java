package org.otolith.engine.internal.eval;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NameColumns;
import org.otolith.api.internal.table.RowIndex;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;

/**
 * Matches the rows of a check's two sides by key or, without keys, in order. A single expected row
 * matches all actual rows.
 */
final class CheckRowMatcher {
  /** An expected row, and the actual one if there is one. */
  record Pair(OptionalInt actual, int expected, String where) {}

  private CheckRowMatcher() {}

  static List<Pair> of(Table actual, Table expected, Place place) {
    List<String> names =
        Stream.concat(
                expected.keys().stream(),
                actual.keys().stream().filter(key -> expected.find(key.name()).isPresent()))
            .map(Column::name)
            .distinct()
            .toList();
    if (expected.keys().isEmpty()
        && expected.values().stream().noneMatch(column -> names.contains(column.name()))) {
      return inOrder(actual, expected, place);
    }
    for (Column key : actual.keys()) {
      if (!names.contains(key.name())) {
        throw new ProblemException(
            "not-aligned",
            place,
            "the left side is by %s and the right is not; pick one, as in x[%s = ...]",
            key.name(),
            key.name());
      }
    }
    List<Column> actualKeys =
        names.stream()
            .map(
                name ->
                    actual
                        .find(name)
                        .orElseThrow(
                            () ->
                                new ProblemException(
                                    "not-aligned",
                                    place,
                                    "the right side is by %s and the left is not; pick one, as in"
                                        + " x[%s = ...]",
                                    name,
                                    name)))
            .toList();
    List<Column> expectedKeys = names.stream().map(name -> expected.column(name, place)).toList();
    RowIndex index = new RowIndex(actual, NameColumns.matching(actualKeys, expectedKeys), place);
    List<Column> wantedKeys = NameColumns.matching(expectedKeys, actualKeys);
    List<Pair> pairs = new ArrayList<>();
    for (int row = 0; row < expected.rowCount(); row++) {
      OptionalInt found = index.find(RowIndex.keyOf(wantedKeys, row));
      pairs.add(
          new Pair(
              isPlusGroupWithin(expected, row, actual) ? OptionalInt.empty() : found,
              row,
              expected.describeRow(row)));
    }
    return pairs;
  }

  /**
   * Returns whether an expected plus group starts below the last actual age. An expected 10+
   * matches a last age 10, but not an age 10 that has older ages after it.
   */
  private static boolean isPlusGroupWithin(Table expected, int row, Table actual) {
    return expected
        .find(Column.AGE)
        .map(ages -> ages.cell(row))
        .filter(Cell::isPlusGroup)
        .flatMap(
            plus ->
                actual
                    .find(Column.AGE)
                    .map(
                        ages ->
                            ages.cells().stream().anyMatch(age -> age.number() > plus.number())))
        .orElse(false);
  }

  private static List<Pair> inOrder(Table actual, Table expected, Place place) {
    if (expected.rowCount() != 1 && expected.rowCount() != actual.rowCount()) {
      throw new ProblemException(
          "check-failed",
          place,
          "check failed: there %s%s, but %s are expected; give the expected ones by age or by year",
          actual.rowCount() == 1 ? "is " : "are ",
          Wording.count(actual.rowCount(), "value"),
          expected.rowCount());
    }
    return IntStream.range(0, actual.rowCount())
        .mapToObj(
            row ->
                new Pair(
                    OptionalInt.of(row),
                    expected.rowCount() == 1 ? 0 : row,
                    actual.rowCount() == 1 ? "" : actual.describeRow(row)))
        .toList();
  }
}
