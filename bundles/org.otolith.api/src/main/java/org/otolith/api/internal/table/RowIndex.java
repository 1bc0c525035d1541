package org.otolith.api.internal.table;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import org.otolith.api.internal.problem.RepeatedProblems;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;

/** Finds a table's rows by some of its columns, which must tell them apart. */
public final class RowIndex {
  private final Map<List<String>, Integer> rows = new HashMap<>();

  /** Fails, naming both places, if two rows have the same keys. */
  public RowIndex(Table table, List<Column> keys, Place usedAt) {
    RepeatedProblems doubles = new RepeatedProblems();
    Set<Integer> lines = new HashSet<>();
    for (int row = 0; row < table.rowCount(); row++) {
      Integer earlier = rows.putIfAbsent(keyOf(keys, row), row);
      int at = row;
      if (earlier != null && keys.isEmpty()) {
        throw new ProblemException(
            "wrong-shape",
            usedAt,
            "this has several rows and no year or age to tell them apart; add such a column, name"
                + " it with year = \"...\" or age = \"...\" where the file is read, or filter it to"
                + " one row");
      }
      if (earlier != null && lines.add(table.placeOfRow(row, usedAt).line())) {
        doubles.add(
            () -> twice(keys, at, table.placeOfRow(at, usedAt), table.placeOfRow(earlier, usedAt)));
      }
    }
    Problems problems = new Problems();
    doubles.report(problems);
    problems.stopOnErrors();
  }

  private static Problem twice(List<Column> keys, int row, Place place, Place earlier) {
    String which =
        keys.stream()
            .map(key -> key.name() + " " + key.cell(row).written())
            .collect(Collectors.joining(", "));
    return Problem.error(
        "given-twice",
        place,
        "%s is given twice, here and at %s; remove one, or filter the table",
        which,
        earlier.seenFrom(place));
  }

  public static List<String> keyOf(List<Column> keys, int row) {
    return keys.stream().map(key -> key.bare(row).key()).toList();
  }

  public OptionalInt find(List<String> key) {
    Integer row = rows.get(key);
    return row == null ? OptionalInt.empty() : OptionalInt.of(row);
  }
}
