package org.otolith.methods.internal.shared.records;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.internal.problem.RepeatedProblems;
import org.otolith.api.internal.table.RowIndex;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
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

  /** Numbers by size, and then text by its letters. */
  public static final Comparator<Cell> ORDER =
      Comparator.comparingDouble(Cell::number).thenComparing(Cell::text);

  /** One group. */
  public static final class Group {
    private final List<Cell> key;
    private final String label;
    private final int[] rows;

    private Group(List<Cell> key, String label, int[] rows) {
      this.key = key;
      this.label = label;
      this.rows = rows;
    }

    public List<Cell> key() {
      return key;
    }

    /** Such as "year 1985, sex F"; empty if there are no columns. */
    public String label() {
      return label;
    }

    public IntStream rows() {
      return Arrays.stream(rows);
    }

    public int size() {
      return rows.length;
    }

    /** A row of a result, which starts with its key. */
    public Cell[] row(Cell... rest) {
      return Stream.concat(key.stream(), Stream.of(rest)).toArray(Cell[]::new);
    }
  }

  private final List<Column> columns;
  private final List<Group> all;

  /** Without columns there is one group. Stops at an empty cell. */
  public RecordGroups(RecordTable records, List<Column> columns, Problems problems) {
    this.columns = List.copyOf(columns);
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
      rows.computeIfAbsent(RowIndex.keyOf(columns, row), any -> IntStream.builder()).add(row);
    }
    empty.report(problems);
    problems.stopOnErrors();
    all =
        rows.values().stream()
            .map(own -> group(columns, own.build().toArray()))
            .sorted((one, other) -> Arrays.compare(one.row(), other.row(), ORDER))
            .toList();
  }

  /**
   * By the columns in a step's {@link #BY}.
   *
   * @param taken the names of the columns that its results have anyway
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

  private static Group group(List<Column> columns, int[] rows) {
    return new Group(
        columns.stream().map(column -> column.cell(rows[0]).at(null)).toList(),
        DistinctCombinations.describe(columns, rows[0]),
        rows);
  }

  public List<Group> all() {
    return all;
  }

  /** The names of its columns. */
  public List<String> names() {
    return columns.stream().map(Column::name).toList();
  }

  /** For {@link TableSpec#after}. */
  public List<ColumnSpec> keys() {
    return columns.stream().map(column -> ColumnSpec.key(column.name(), column.unit())).toList();
  }

  /** Starts a message about a group. */
  public static String about(String label) {
    return label.isEmpty() ? "" : "for " + label + ", ";
  }

  /** The names of the columns of these tables, which no group may be by. */
  public static Set<String> taken(List<TableSpec> tables) {
    return tables.stream()
        .flatMap(table -> table.columns().stream())
        .map(ColumnSpec::name)
        .collect(Collectors.toSet());
  }
}
