package org.otolith.methods.internal.tables;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.otolith.api.internal.problem.RepeatedProblems;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.LazyList;
import org.otolith.api.internal.table.NameColumns;
import org.otolith.api.internal.table.RowIndex;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.methods.internal.shared.records.ColumnName;
import org.otolith.methods.internal.shared.records.DistinctCombinations;
import org.otolith.methods.internal.shared.records.LabelledTable;
import org.otolith.methods.internal.shared.records.RecordTable;

/** Adds the columns of other tables to the rows that match theirs. */
final class TableJoins {
  /** What a row without a match gets. */
  private enum Unmatched {
    ERROR,
    EMPTY
  }

  static final Declarations DECLARED = new Declarations();
  private static final Setting<Optional<List<LabelledTable>>> JOIN =
      DECLARED.optional(
          "join",
          LabelledTable.type(SettingTypes.TABLE, "[temperature = x]"),
          "A table whose other columns are added, or series with the names for them.");
  private static final Setting<Optional<List<ColumnName>>> ON =
      DECLARED.optional(
          "on",
          SettingTypes.some(ColumnName.TYPE),
          "a series' keys, or all that a table shares",
          "The columns that rows are matched by.");
  private static final Setting<Unmatched> UNMATCHED =
      DECLARED.word(
          "unmatched", Unmatched.ERROR, "What a row gets if the other table has none for it.");

  private TableJoins() {}

  static RecordTable apply(Settings step, RecordTable records, Problems problems) {
    if (step.get(JOIN).isEmpty() && step.get(ON).isPresent()) {
      problems.error(
          "unused-setting",
          step.place(ON),
          "there is nothing to match; add join = ..., or remove on");
    }
    RecordTable joined = records;
    for (LabelledTable table : step.get(JOIN).orElse(List.of())) {
      joined = join(step, joined, table, problems);
    }
    return joined;
  }

  private static RecordTable join(
      Settings step, RecordTable left, LabelledTable table, Problems problems) {
    RecordTable right = new RecordTable("join", table.given().table(), table.given().place());
    boolean named = table.key().isPresent();
    List<ColumnName> on = step.get(ON).orElseGet(() -> usualColumns(left, right, named));
    if (on.isEmpty()) {
      throw new ProblemException(
          "not-aligned",
          right.place(),
          "this shares no column with the rows, so nothing matches them; give the two a column of"
              + " one name");
    }
    List<Column> leftColumns = on.stream().map(left::column).toList();
    List<Column> rightColumns = on.stream().map(right::column).toList();
    List<Column> keys = NameColumns.matching(leftColumns, rightColumns);
    List<Column> rightKeys = NameColumns.matching(rightColumns, leftColumns);
    RowIndex index = new RowIndex(right.table(), rightKeys, right.place());
    int[] matches = new int[left.size()];
    Arrays.setAll(matches, row -> index.find(RowIndex.keyOf(keys, row)).orElse(-1));
    RepeatedProblems unmatched = new RepeatedProblems();
    for (int row :
        left.rowsWhere(row -> matches[row] < 0 && step.get(UNMATCHED) == Unmatched.ERROR)) {
      unmatched.add(
          () ->
              Problem.error(
                  "not-aligned",
                  left.placeOf(keys.get(0), row),
                  "the joined table has no %s; add it there, or set unmatched = empty",
                  DistinctCombinations.describe(keys, row)));
    }
    unmatched.report(problems);
    problems.stopOnErrors();
    long unused = right.size() - Arrays.stream(matches).filter(row -> row >= 0).distinct().count();
    if (unused > 0) {
      problems.note(
          "data-left-over",
          right.place(),
          "%s of the joined table matched none, and went unused",
          Wording.count(unused, "row"));
    }
    List<String> matched = on.stream().map(ColumnName::text).toList();
    RecordTable joined = left;
    for (Column column : named ? List.of(table.values()) : right.table().columns()) {
      if (named || !matched.contains(column.name())) {
        IntFunction<Cell> cell = row -> matches[row] < 0 ? Cell.EMPTY : column.cell(matches[row]);
        List<Cell> cells =
            new LazyList<>(
                matches.length,
                cell,
                cell,
                row -> matches[row] < 0 ? "" : LazyList.spelling(column.cells(), matches[row]));
        String name = named ? Column.normalise(table.name()) : column.name();
        Column added = new Column(name, Column.Role.VALUE, column.unit(), cells);
        joined = TableMethod.with(joined, added, right.place());
      }
    }
    return joined;
  }

  /** Returns the keys of a named series, or else all the columns that the two tables share. */
  private static List<ColumnName> usualColumns(RecordTable left, RecordTable right, boolean named) {
    Stream<String> names =
        named
            ? right.table().keys().stream().map(Column::name)
            : right.table().names().stream().filter(left::has);
    return names.map(name -> new ColumnName(name, name, right.place())).toList();
  }
}
