package org.otolith.methods.internal.shared.records;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;

/** The columns of a table of measured fish. */
public final class FishColumns {
  /** The limit is far above any animal, and low enough for a table at each cm. */
  public static final Bounds LENGTHS =
      new Bounds(cm -> cm > 0 && cm < 10_000, "above 0 and below 10000 cm");

  public static final Declarations DECLARED = new Declarations();

  public static final Setting<ColumnName> LENGTH =
      RecordTable.column(DECLARED, "length", "The column of lengths, in cm unless declared.");
  public static final Setting<ColumnName> WEIGHT =
      RecordTable.column(DECLARED, "weight", "The column of weights, in kg unless declared.");
  public static final Setting<Optional<ColumnName>> EXCLUDE =
      DECLARED.optional(
          "exclude",
          ColumnName.TYPE,
          "A column with 1 in the rows to leave out of the fit, and 0 or nothing in the rest.");

  private FishColumns() {}

  /** Returns which rows the step leaves out. */
  public static IntPredicate excluded(Settings step, RecordTable records, Problems problems) {
    Optional<double[]> marks = step.get(EXCLUDE).map(name -> records.flags(name, problems));
    return row -> marks.isPresent() && marks.get()[row] == 1;
  }

  /** Returns which rows have all these columns, and warns of the others that are not excluded. */
  public static IntPredicate complete(
      RecordTable records, List<Column> columns, IntPredicate excluded, Problems problems) {
    for (Column column : columns) {
      int[] rows = records.rowsWhere(row -> column.cell(row).isEmpty() && !excluded.test(row));
      if (rows.length > 0) {
        String consequence = "the fit leaves " + (rows.length == 1 ? "it" : "them") + " out";
        problems.add(records.leftOut(column, rows, consequence));
      }
    }
    return row -> columns.stream().noneMatch(column -> column.cell(row).isEmpty());
  }

  /** Says what was assumed of a column without a unit. */
  public static List<String> assumed(Column column, Unit unit) {
    String remark = "The column " + column.name() + " has no unit declared, and is taken to be in ";
    return column.unit() == Unit.NONE ? List.of(remark + unit.symbol() + ".") : List.of();
  }
}
