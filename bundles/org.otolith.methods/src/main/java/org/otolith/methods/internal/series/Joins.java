package org.otolith.methods.internal.series;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otolith.data.internal.problem.Flood;
import org.otolith.data.internal.problem.Problem;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.problem.Wording;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Column;
import org.otolith.data.internal.table.RowIndex;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Types;
import org.otolith.methods.internal.records.ColumnName;
import org.otolith.methods.internal.records.Distinct;
import org.otolith.methods.internal.records.Records;

/** Adds the columns of other tables to the rows that match theirs. */
final class Joins {
  /** What a row without a match gets. */
  private enum Unmatched {
    ERROR,
    EMPTY
  }

  static final Setting<Optional<List<Labelled>>> JOIN =
      Setting.optional(
          "join",
          Labelled.type(Types.TABLE, "[temperature = x]"),
          "A table whose other columns are added, or series with the names for them.");
  static final Setting<Optional<List<ColumnName>>> ON =
      Setting.optional("on", Types.some(ColumnName.TYPE), "The columns that rows are matched by.")
          .whenUnset("a series' keys, or all that a table shares");
  static final Setting<Unmatched> UNMATCHED =
      Setting.word(
          "unmatched", Unmatched.ERROR, "What a row gets if the other table has none for it.");

  private Joins() {}

  static Records apply(Settings step, Records records, Problems problems) {
    if (step.get(JOIN).isEmpty() && step.get(ON).isPresent()) {
      problems.error(
          "unused-setting",
          step.place(ON),
          "there is nothing to match; add join = ..., or remove on");
    }
    Records joined = records;
    for (Labelled other : step.get(JOIN).orElse(List.of())) {
      joined = join(step, joined, other, problems);
    }
    return joined;
  }

  private static Records join(Settings step, Records left, Labelled other, Problems problems) {
    Records right = new Records("join", other.given().table(), other.given().place());
    List<ColumnName> on = matchedBy(step, left, right, other);
    List<Column> keys = on.stream().map(left::column).toList();
    RowIndex index =
        new RowIndex(right.table(), on.stream().map(right::column).toList(), right.place());
    int[] matches =
        IntStream.range(0, left.size())
            .map(row -> index.find(RowIndex.keyOf(keys, row)).orElse(-1))
            .toArray();
    Flood unmatched = new Flood();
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
                            Distinct.describe(keys, row))));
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
    Records joined = left;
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
      Settings step, Records left, Records right, Labelled other) {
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
