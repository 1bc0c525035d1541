package org.otolith.methods.internal.shared.records;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.internal.problem.RepeatedProblems;
import org.otolith.api.internal.table.NameColumns;
import org.otolith.api.internal.table.RowIndex;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;

/** The rows of some records that share the values of some columns, in the order of those values. */
public final class RecordGroups {
  public static final Setting<Optional<List<ColumnName>>> BY =
      Setting.optional(
          "by",
          SettingTypes.some(ColumnName.TYPE),
          "Columns whose values make groups, each with its own result. They become its first"
              + " keys.");

  /** Orders numbers by size, and then text by its letters. */
  public static final Comparator<Cell> ORDER =
      Comparator.comparingDouble(Cell::number).thenComparing(Cell::text);

  /**
   * The rows that share one value of each column. Two groups are equal only if they are the same
   * object.
   */
  public static final class Group {
    private final List<Cell> key;
    private final String label;
    private final int[] rows;

    private Group(List<Column> columns, int[] rows) {
      this.rows = rows;
      key = columns.stream().map(column -> column.cell(rows[0]).at(null)).toList();
      label = DistinctCombinations.describe(columns, rows[0]);
    }

    public List<Cell> key() {
      return key;
    }

    /** Returns its key followed by more cells, as the start of a row of a result. */
    public List<Cell> keyWith(Cell... more) {
      return Stream.concat(key.stream(), Stream.of(more)).toList();
    }

    /** Returns a label such as "year 1985, sex F", which is empty if there are no columns. */
    public String label() {
      return label;
    }

    /** Returns its label followed by some more words, either of which may be empty. */
    public String labelWith(String more) {
      return label + (label.isEmpty() || more.isEmpty() ? "" : ", ") + more;
    }

    /** Returns the start of a message about it, such as "for year 1985, ". */
    public String about() {
      return RecordGroups.about(label);
    }

    /** Returns words such as " in year 1985", to follow a noun. */
    public String where() {
      return label.isEmpty() ? "" : " in " + label;
    }

    public IntStream rows() {
      return Arrays.stream(rows);
    }

    /** Returns its rows by their value in a column, in the order met. */
    public Map<String, List<Integer>> rowsBy(Column column) {
      Map<String, List<Integer>> byValue = new LinkedHashMap<>();
      for (int row : rows) {
        byValue.computeIfAbsent(column.bare(row).key(), value -> new ArrayList<>()).add(row);
      }
      return byValue;
    }

    public int firstRow() {
      return rows[0];
    }

    public int size() {
      return rows.length;
    }
  }

  private final List<Column> columns;
  private final List<Group> groups;

  /** Groups the rows, and stops at an empty cell. Without columns there is one group. */
  public RecordGroups(RecordTable records, List<Column> grouping, Problems problems) {
    columns = NameColumns.of(grouping);
    Map<List<String>, IntStream.Builder> rows = new HashMap<>();
    RepeatedProblems empty = new RepeatedProblems();
    for (int row = 0; row < records.size(); row++) {
      for (Column column : columns) {
        int at = row;
        if (column.bare(row).isEmpty()) {
          empty.add(
              () ->
                  Problem.error(
                      "missing-value",
                      records.placeOf(column, at),
                      "%s is missing here, so the row has no group; supply it, or filter the row"
                          + " out",
                      column.name()));
        }
      }
      rows.computeIfAbsent(RowIndex.keyOf(columns, row), key -> IntStream.builder()).add(row);
    }
    empty.report(problems);
    problems.stopOnErrors();
    groups =
        rows.values().stream()
            .map(members -> new Group(columns, members.build().toArray()))
            .sorted(Comparator.comparing(Group::key, RecordGroups::compare))
            .toList();
  }

  /**
   * Groups by the columns in a step's {@link #BY}, none of which may have a name that its results
   * have taken.
   */
  public static RecordGroups of(
      Settings step, RecordTable records, Collection<String> taken, Problems problems) {
    Set<String> seen = new HashSet<>();
    List<ColumnName> names = step.get(BY).orElse(List.of());
    for (ColumnName name : names) {
      name.requireFree(taken, "group");
      if (!seen.add(name.text())) {
        throw new ProblemException(
            "given-twice", name.place(), "'%s' is named twice; remove one", name.text());
      }
    }
    return new RecordGroups(records, names.stream().map(records::column).toList(), problems);
  }

  /** Compares two keys cell by cell. */
  public static int compare(List<Cell> first, List<Cell> second) {
    return Arrays.compare(first.toArray(Cell[]::new), second.toArray(Cell[]::new), ORDER);
  }

  public List<Group> all() {
    return groups;
  }

  /** Returns the names of the columns that make the groups. */
  public List<String> names() {
    return columns.stream().map(Column::name).toList();
  }

  /** Returns those columns as the keys of a result. */
  public List<ColumnSpec> keys() {
    return columns.stream().map(column -> ColumnSpec.key(column.name(), column.unit())).toList();
  }

  /** Starts an open table, with the keys of the groups before its own columns. */
  public TableRows rows(TableSpec table) {
    return table.after(keys()).rows();
  }

  /** Returns the start of a message about whatever has this label. */
  public static String about(String label) {
    return label.isEmpty() ? "" : "for " + label + ", ";
  }

  /** Returns the names of the columns of some tables, which no group may be by. */
  public static Set<String> taken(TableSpec... tables) {
    return Stream.of(tables)
        .flatMap(table -> table.columns().stream())
        .map(ColumnSpec::name)
        .collect(Collectors.toSet());
  }
}
