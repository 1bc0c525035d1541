package org.otolith.api.result;

import java.util.List;
import java.util.stream.Stream;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;

/**
 * A declared table whose columns are functions of the object behind each row, so that a heading and
 * its numbers cannot fall out of step. {@code Declarations.table} makes one.
 *
 * @param <R> the object that stands behind each row
 */
public final class TableOf<R> {
  private final TableSpec spec;
  private final List<ColumnOf<R>> columns;

  /** Makes a table that is not yet part of any method's declaration. */
  public TableOf(String name, String title, String help, List<ColumnOf<R>> columns) {
    this(
        new TableSpec(name, title, help, columns.stream().map(ColumnOf::spec).toList(), false),
        List.copyOf(columns));
  }

  private TableOf(TableSpec spec, List<ColumnOf<R>> columns) {
    this.spec = spec;
    this.columns = columns;
  }

  /** Returns the name, help and columns of the table. */
  public TableSpec spec() {
    return spec;
  }

  /** Returns this table as an open one, to which a step may add columns or give units. */
  public TableOf<R> opened() {
    return new TableOf<>(spec.opened(), columns);
  }

  /** Returns an open table with the named columns in the unit that a step's data have. */
  public TableOf<R> withUnit(Unit unit, String... names) {
    return new TableOf<>(spec.withUnit(unit, names), columns);
  }

  /** Returns the table with one row for each object. */
  public TableRows rows(Iterable<? extends R> objects) {
    return addTo(spec.rows(), List.of(), objects);
  }

  /**
   * Adds a row for each object of one group, after the cells of the group's keys.
   *
   * @param rows what {@code spec().after(keys).rows()} returned
   */
  public TableRows addTo(TableRows rows, List<Cell> group, Iterable<? extends R> objects) {
    for (R object : objects) {
      rows.add(
          Stream.concat(group.stream(), columns.stream().map(column -> column.cell().apply(object)))
              .toArray(Cell[]::new));
    }
    return rows;
  }
}
