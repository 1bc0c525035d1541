package org.otolith.methods.internal.tables;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otolith.api.internal.problem.RepeatedProblems;
import org.otolith.api.internal.problem.Wording;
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
import org.otolith.methods.internal.shared.records.RecordTable;

/** Adds the columns of other tables to the rows that match theirs. */
final class TableJoins {
  /** What a row without a match gets. */
  private enum Unmatched {
    ERROR,
    EMPTY
  }

  static final Declarations DECLARED = new Declarations();

  static final Setting<Optional<List<LabelledTable>>> JOIN =
      DECLARED.optional(
          "join",
          LabelledTable.type(SettingTypes.TABLE, "[temperature = x]"),
          "A table whose other columns are added, or series with the names for them.");
  static final Setting<Optional<List<ColumnName>>> ON =
      DECLARED.optional(
          "on",
          SettingTypes.some(ColumnName.TYPE),
          "a series' keys, or all that a table shares",
          "The columns that rows are matched by.");
  static final Setting<Unmatched> UNMATCHED =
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
    for (LabelledTable other : step.get(JOIN).orElse(List.of())) {
      joined = join(step, joined, other, problems);
    }
    return joined;
  }

  private static RecordTable join(
      Settings step, RecordTable left, LabelledTable other, Problems problems) {
    RecordTable right = new RecordTable("join", other.given().table(), other.given().place());
    List<ColumnName> on = matchedBy(step, left, right, other);
    List<Column> keys = on.stream().map(left::column).toList();
    RowIndex index =
        new RowIndex(right.table(), on.stream().map(right::column).toList(), right.place());
    int[] matches =
        IntStream.range(0, left.size())
            .map(row -> index.find(RowIndex.keyOf(keys, row)).orElse(-1))
            .toArray();
    RepeatedProblems unmatched = new RepeatedProblems();
    IntStream.range(0, matches.length)
        .filter(row -> matches[row] < 0 && step.get(UNMATCHED) == Unmatched.ERROR)
        .forEach(
            row ->
                unmatched.add(
                    () ->
                        Problem.error(
                            "not-aligned",
                            left.placeOf(keys.get(0), row),
                            "the joined table has no %s; add it there, or set unmatched = empty",
                            DistinctCombinations.describe(keys, row))));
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
    List<Column> added =
        other.key().isPresent()
            ? List.of(
                new Column(
                    Column.normalise(other.name()),
                    Column.Role.VALUE,
                    other.values().unit(),
                    other.values().cells()))
            : right.table().columns().stream()
                .filter(column -> on.stream().noneMatch(name -> name.text().equals(column.name())))
                .map(column -> column.as(Column.Role.VALUE))
                .toList();
    RecordTable joined = left;
    for (Column column : added) {
      joined =
          TableMethod.with(
              joined,
              column.holding(
                  Arrays.stream(matches)
                      .mapToObj(row -> row < 0 ? Cell.EMPTY : column.cell(row))
                      .toList()),
              right.place());
    }
    return joined;
  }

  private static List<ColumnName> matchedBy(
      Settings step, RecordTable left, RecordTable right, LabelledTable other) {
    List<ColumnName> on =
        step.get(ON)
            .orElseGet(
                () ->
                    (other.key().isPresent()
                            ? right.table().keys().stream().map(Column::name)
                            : right.table().names().stream()
                                .filter(name -> left.find(name).isPresent()))
                        .map(name -> new ColumnName(name, name, right.place()))
                        .toList());
    if (on.isEmpty()) {
      throw new ProblemException(
          "not-aligned",
          right.place(),
          "this shares no column with the rows, so nothing matches them; give the two a column of"
              + " one name");
    }
    return on;
  }
}
