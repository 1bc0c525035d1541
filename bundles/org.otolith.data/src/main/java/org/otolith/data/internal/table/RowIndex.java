package org.otolith.data.internal.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import org.otolith.data.internal.problem.Place;
import org.otolith.data.internal.problem.Problem;
import org.otolith.data.internal.problem.Problems;

/** Finds a table's rows by some of its columns, which must tell them apart. */
public final class RowIndex {
  private final Map<List<String>, Integer> rows = new HashMap<>();

  /** Fails, naming both places, if two rows have the same keys. */
  public RowIndex(Table table, List<Column> keys, Place usedAt) {
    List<Problem> doubles = new ArrayList<>();
    Set<Integer> lines = new HashSet<>();
    for (int row = 0; row < table.rowCount(); row++) {
      Integer earlier = rows.putIfAbsent(keyOf(keys, row), row);
      Place place = table.placeOfRow(row, usedAt);
      if (earlier != null && lines.add(place.line())) {
        int at = row;
        String which =
            keys.stream()
                .map(key -> key.name() + " " + key.cell(at).written())
                .collect(Collectors.joining(", "));
        doubles.add(
            keys.isEmpty()
                ? Problem.error(
                    usedAt,
                    "this has several rows and no year or age to tell them apart; add such a"
                        + " column, or filter it to one row")
                : Problem.error(
                    place,
                    which
                        + " is given twice, here and at "
                        + table.placeOfRow(earlier, usedAt).seenFrom(place)
                        + "; remove one, or filter the table"));
      }
    }
    Problems problems = new Problems();
    problems.addFolded(doubles);
    problems.stopOnErrors();
  }

  public static List<String> keyOf(List<Column> keys, int row) {
    return keys.stream().map(key -> key.cell(row).key()).toList();
  }

  public OptionalInt find(List<String> key) {
    Integer row = rows.get(key);
    return row == null ? OptionalInt.empty() : OptionalInt.of(row);
  }
}
