package org.otolith.engine.internal.result;

import java.util.List;
import org.otolith.data.internal.table.Unit;

/**
 * One declared result table.
 *
 * @param wide whether it is shown and written with its ages across
 */
public record TableSpec(
    String name, String title, String help, List<ColumnSpec> columns, boolean wide) {
  public static TableSpec of(String name, String title, String help, ColumnSpec... columns) {
    return new TableSpec(name, title, help, List.of(columns), false);
  }

  /** One quantity by year and age. */
  public static TableSpec atAge(String name, String title, String help, Unit unit) {
    return new TableSpec(
        name,
        title,
        help,
        List.of(ColumnSpec.YEAR, ColumnSpec.AGE, ColumnSpec.value(name, unit)),
        true);
  }

  public Rows rows() {
    return new Rows(this);
  }
}
