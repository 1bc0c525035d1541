package org.otolith.methods.internal.growth;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.table.Column;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.methods.internal.records.ColumnName;
import org.otolith.methods.internal.records.Records;

/** The columns of a table of measured fish. */
final class FishColumns {
  /** Far above any animal, and low enough for a table at each cm. */
  static final Bounds LENGTHS =
      new Bounds(cm -> cm > 0 && cm < 10_000, "above 0 and below 10000 cm");

  static final Setting<ColumnName> LENGTH =
      Records.column("length", "length", "The column of lengths, in cm unless declared.");
  static final Setting<ColumnName> WEIGHT =
      Records.column("weight", "weight", "The column of weights, in kg unless declared.");
  static final Setting<Optional<ColumnName>> EXCLUDE =
      Setting.optional(
          "exclude",
          ColumnName.TYPE,
          "A column with 1 in the rows to leave out of the fit, and 0 or nothing in the rest.");

  private FishColumns() {}

  /** Which rows the step leaves out. */
  static IntPredicate excluded(Settings step, Records records, Problems problems) {
    Optional<double[]> marks = step.get(EXCLUDE).map(name -> records.flags(name, problems));
    return row -> marks.isPresent() && marks.get()[row] == 1;
  }

  /** Which rows have all of these columns. Warns of the others, unless they are left out anyway. */
  static IntPredicate complete(
      Records records, List<Column> columns, IntPredicate excluded, Problems problems) {
    for (Column column : columns) {
      int[] rows =
          IntStream.range(0, records.size())
              .filter(row -> column.cell(row).isEmpty() && !excluded.test(row))
              .toArray();
      if (rows.length > 0) {
        problems.add(
            records.leftOut(
                column, rows, "the fit leaves " + (rows.length == 1 ? "it" : "them") + " out"));
      }
    }
    return row -> columns.stream().noneMatch(column -> column.cell(row).isEmpty());
  }

  /** Says what was assumed of a column without a unit. */
  static Optional<String> assumed(Column column, Unit unit) {
    return column.unit() == Unit.NONE
        ? Optional.of(
            "The column "
                + column.name()
                + " has no unit declared, and is taken to be in "
                + unit.symbol()
                + ".")
        : Optional.empty();
  }
}
