package org.otolith.engine.internal.result;

import org.otolith.data.internal.table.Column;
import org.otolith.data.internal.table.Unit;

/** One declared column of a result table. */
public record ColumnSpec(String name, Column.Role role, Unit unit) {
  public static final ColumnSpec YEAR = key(Column.YEAR);
  public static final ColumnSpec AGE = key(Column.AGE);

  public static ColumnSpec key(String name) {
    return new ColumnSpec(name, Column.Role.KEY, Unit.NONE);
  }

  public static ColumnSpec value(String name) {
    return value(name, Unit.NONE);
  }

  public static ColumnSpec value(String name, Unit unit) {
    return new ColumnSpec(name, Column.Role.VALUE, unit);
  }
}
