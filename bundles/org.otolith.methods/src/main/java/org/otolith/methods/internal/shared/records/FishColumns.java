package org.otolith.methods.internal.shared.records;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;

/** The columns of a table of measured fish. */
public final class FishColumns {
  /** Far above any animal, and low enough for a table at each cm. */
  public static final Bounds LENGTHS =
      new Bounds(cm -> cm > 0 && cm < 10_000, "above 0 and below 10000 cm");

  public static final Declarations DECLARED = new Declarations();

  public static final Setting<ColumnName> LENGTH =
      DECLARED.add(
          RecordTable.column("length", "length", "The column of lengths, in cm unless declared."));
  public static final Setting<ColumnName> WEIGHT =
      DECLARED.add(
          RecordTable.column("weight", "weight", "The column of weights, in kg unless declared."));
  public static final Setting<Optional<ColumnName>> EXCLUDE =
      DECLARED.optional(
          "exclude",
          ColumnName.TYPE,
          "A column with 1 in the rows to leave out of the fit, and 0 or nothing in the rest.");

  private FishColumns() {}

  /** Which rows the step leaves out. */
  public static IntPredicate excluded(Settings step, RecordTable records, Problems problems) {
    Optional<double[]> marks = step.get(EXCLUDE).map(name -> records.flags(name, problems));
    return row -> marks.isPresent() && marks.get()[row] == 1;
  }

  /** Which rows have all of these columns. Warns of the others, unless they are left out anyway. */
  public static IntPredicate complete(
      RecordTable records, List<Column> columns, IntPredicate excluded, Problems problems) {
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
  public static Optional<String> assumed(Column column, Unit unit) {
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
