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
    Table table =
        given
            .table()
            .map(
                column ->
                    switch (column.name()) {
                      case Column.YEAR, Column.AGE, Column.FLEET -> column.as(Column.Role.KEY);
                      case "start", "end" -> column.as(Column.Role.LABEL);
                      default -> column.in(Unit.NONE);
                    });
    return Types.series(new Given(table, given.place()), "index", Unit.NONE);
  }
}
