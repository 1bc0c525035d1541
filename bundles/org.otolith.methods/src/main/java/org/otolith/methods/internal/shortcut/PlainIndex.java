package org.otolith.methods.internal.shortcut;

import org.otolith.data.internal.table.Column;
import org.otolith.data.internal.table.Table;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.method.Given;
import org.otolith.engine.internal.method.Types;
import org.otolith.methods.internal.stock.Grid;

/** Reads one index for a method that needs no season. */
public final class PlainIndex {
  private PlainIndex() {}

  public static Grid of(String name, Given given) {
    return new Grid(name, series(given));
  }

  /** It keeps the scale of its input, whatever unit that has. */
  public static Given series(Given given) {
    return series(given, Unit.NONE);
  }

  /** The same, but a weight is turned into tonnes, so that the catch over it is an effort. */
  public static Given inTonnes(Given given) {
    return series(given, Unit.T);
  }

  private static Given series(Given given, Unit unit) {
    Table table =
        given
            .table()
            .map(
                column ->
                    switch (column.name()) {
                      case Column.YEAR, Column.AGE, Column.FLEET -> column.as(Column.Role.KEY);
                      case "start", "end" -> column.as(Column.Role.LABEL);
                      default ->
                          unit != Unit.NONE && column.unit().dimension() == unit.dimension()
                              ? column
                              : column.in(Unit.NONE);
                    });
    return Types.series(new Given(table, given.place()), "index", unit);
  }
}
