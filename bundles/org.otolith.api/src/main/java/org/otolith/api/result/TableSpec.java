package org.otolith.api.result;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.otolith.api.setting.Declarable;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.stock.AgeMatrix;

/**
 * A method declares each of its tables with a name, a title, help and columns.
 *
 * @param wide whether the table is shown and written with its ages across
 * @param open whether a step's data or settings decide some of its columns or their units, so that
 *     references to it can be checked only once it is computed
 */
public record TableSpec(
    String name, String title, String help, List<ColumnSpec> columns, boolean wide, boolean open)
    implements Declarable {
  /** Makes the declaration of a table whose columns are always the same. */
  public TableSpec(String name, String title, String help, List<ColumnSpec> columns, boolean wide) {
    this(name, title, help, columns, wide, false);
  }

  /** Makes the declaration of an ordinary table. */
  public static TableSpec of(String name, String title, String help, ColumnSpec... columns) {
    return new TableSpec(name, title, help, List.of(columns), false);
  }

  /** Makes the declaration of a table of one quantity by year and age. */
  public static TableSpec atAge(String name, String title, String help, Unit unit) {
    return new TableSpec(
        name,
        title,
        help,
        List.of(ColumnSpec.YEAR, ColumnSpec.AGE, ColumnSpec.value(name, unit)),
        true);
  }

  /** Returns this table as an open one, to which a step may add columns or give units. */
  public TableSpec opened() {
    return new TableSpec(name, title, help, columns, wide, true);
  }

  /** Returns an open table with the columns that one step gives it. */
  public TableSpec holding(List<ColumnSpec> own) {
    return new TableSpec(name, title, help, List.copyOf(own), wide, open);
  }

  /** Returns an open table with the keys of a step's groups before its own columns. */
  public TableSpec after(List<ColumnSpec> keys) {
    return holding(Stream.concat(keys.stream(), columns.stream()).toList());
  }

  /** Returns an open table with the named columns in the unit that a step's data have. */
  public TableSpec withUnit(Unit unit, String... names) {
    return holding(
        columns.stream()
            .map(
                column ->
                    List.of(names).contains(column.name())
                        ? new ColumnSpec(column.name(), column.role(), unit, column.rounding())
                        : column)
            .toList());
  }

  /** Returns whether a step may give that table for this declared one. */
  public boolean allows(TableSpec given) {
    return open ? name.equals(given.name) : equals(given);
  }

  /** Starts the table without rows. */
  public TableRows rows() {
    return new TableRows(this);
  }

  /** Fills a table of one quantity by year and age, whose ages are labelled by a function. */
  public TableRows rows(AgeMatrix values, IntFunction<Cell> ageLabel) {
    TableRows rows = rows();
    for (int year : values.years()) {
      for (int age : values.ages()) {
        rows.add(List.of(Cell.of(year), ageLabel.apply(age)), values.at(year, age));
      }
    }
    return rows;
  }
}
