package org.otolith.methods.internal.shared.records;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.api.internal.problem.RepeatedProblems;
import org.otolith.api.internal.table.NameColumns;
import org.otolith.api.problem.Problems;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;

/**
 * Numbers the combinations that some columns hold, in the order met. It is quick on millions of
 * rows.
 */
public final class DistinctCombinations {
  private final List<List<Cell>> keys = new ArrayList<>();
  private final List<Column> columns;
  private final int[] codes;

  /** Reads the columns, and stops at an empty cell. */
  public DistinctCombinations(RecordTable records, List<Column> naming, Problems problems) {
    columns = NameColumns.of(naming);
    codes = new int[records.size()];
    Map<List<String>, Integer> known = new HashMap<>();
    Cell[] last = new Cell[columns.size()];
    Arrays.fill(last, Cell.EMPTY);
    RepeatedProblems empty = new RepeatedProblems();
    for (int row = 0; row < codes.length; row++) {
      boolean same = row > 0;
      for (int i = 0; i < last.length; i++) {
        Column column = columns.get(i);
        Cell cell = column.bare(row);
        int at = row;
        if (cell.isEmpty()) {
          empty.add(() -> records.missing(column, at));
        }
        same &=
            Double.compare(cell.number(), last[i].number()) == 0
                && cell.text().equals(last[i].text());
        last[i] = cell;
      }
      codes[row] =
          same ? codes[row - 1] : known.computeIfAbsent(keyOf(List.of(last)), key -> keys.size());
      if (codes[row] == keys.size()) {
        int first = row;
        keys.add(columns.stream().map(column -> column.cell(first)).toList());
      }
    }
    empty.report(problems);
    problems.stopOnErrors();
  }

  /** Returns what some cells are matched by. */
  public static List<String> keyOf(List<Cell> cells) {
    return cells.stream().map(Cell::key).toList();
  }

  /** Describes some cells, as in "year 1985, sex F". */
  public static String describe(List<String> names, List<Cell> cells) {
    return IntStream.range(0, names.size())
        .mapToObj(i -> names.get(i) + " " + cells.get(i).written())
        .collect(Collectors.joining(", "));
  }

  /** Describes the cells of one row. */
  public static String describe(List<Column> columns, int row) {
    return describe(
        columns.stream().map(Column::name).toList(),
        columns.stream().map(column -> column.cell(row)).toList());
  }

  /** Returns each combination, as the cells of its first row. */
  public List<List<Cell>> keys() {
    return Collections.unmodifiableList(keys);
  }

  /** Returns the cells of one combination by the names of their columns. */
  public Map<String, Cell> cells(int combination) {
    return IntStream.range(0, columns.size())
        .boxed()
        .collect(Collectors.toMap(i -> columns.get(i).name(), keys.get(combination)::get));
  }

  /** Returns the position of a row's combination. */
  public int of(int row) {
    return codes[row];
  }
}
