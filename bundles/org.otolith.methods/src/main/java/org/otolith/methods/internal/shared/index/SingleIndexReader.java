package org.otolith.methods.internal.shared.index;

import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.api.table.Unit;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/** Reads one index for a method that needs no season. */
public final class SingleIndexReader {
  private SingleIndexReader() {}

  public static YearAgeGrid of(String name, LocatedTable given) {
    return new YearAgeGrid(name, series(given));
  }

  /** It keeps the scale of its input, whatever unit that has. */
  public static LocatedTable series(LocatedTable given) {
    return series(given, Unit.NONE);
  }

  /** The same, but a weight is turned into tonnes, so that the catch over it is an effort. */
  public static LocatedTable inTonnes(LocatedTable given) {
    return series(given, Unit.T);
  }

  private static LocatedTable series(LocatedTable given, Unit unit) {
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
    return SettingTypes.series(new LocatedTable(table, given.place()), "index", unit);
  }
}
