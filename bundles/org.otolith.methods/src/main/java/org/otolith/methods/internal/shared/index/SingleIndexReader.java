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

  /** Returns the index on the scale of its input, whatever unit that has. */
  public static LocatedTable series(LocatedTable given) {
    return series(given, Unit.NONE);
  }

  /** Returns the index with a weight turned into tonnes, so that the catch over it is an effort. */
  public static LocatedTable inTonnes(LocatedTable given) {
    return series(given, Unit.T);
  }

  private static LocatedTable series(LocatedTable given, Unit unit) {
    Table table = given.table().map(column -> inRole(column, unit));
    return SettingTypes.series(new LocatedTable(table, given.place()), "index", unit);
  }

  private static Column inRole(Column column, Unit unit) {
    boolean converts = unit != Unit.NONE && column.unit().dimension() == unit.dimension();
    return switch (column.name()) {
      case Column.YEAR, Column.AGE, Column.FLEET -> column.as(Column.Role.KEY);
      case "start", "end" -> column.as(Column.Role.LABEL);
      default -> converts ? column : column.in(Unit.NONE);
    };
  }
}
