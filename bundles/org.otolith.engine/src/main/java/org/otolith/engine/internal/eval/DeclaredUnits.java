package org.otolith.engine.internal.eval;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.api.table.Unit;
import org.otolith.data.internal.lowestoft.LowestoftQuantityCode;

/** Gives the tables that were read from a file the units that the reading call declares. */
final class DeclaredUnits {
  private DeclaredUnits() {}

  static Table of(Table table, Settings arguments) {
    Map<String, Unit> units = new HashMap<>();
    arguments
        .get(FileReaderCalls.UNIT)
        .ifPresent(unit -> table.values().forEach(column -> units.put(column.name(), unit)));
    arguments
        .get(FileReaderCalls.UNITS)
        .orElse(Map.of())
        .forEach((key, unit) -> units.put(table.column(key.text(), key.place()).name(), unit));
    return table.map(column -> column.in(units.getOrDefault(column.name(), column.unit())));
  }

  /** Applies the declared units to the tables of a Lowestoft index. */
  static Map<String, Table> of(Map<String, Table> quantities, Settings arguments) {
    if (arguments.get(FileReaderCalls.UNIT).isPresent()) {
      throw new ProblemException(
          "wrong-unit",
          arguments.place(FileReaderCalls.UNIT),
          "an index lists files of several units; give them by name, as in units = [catch_numbers ="
              + " millions]");
    }
    Map<String, Table> tables = new LinkedHashMap<>(quantities);
    arguments
        .get(FileReaderCalls.UNITS)
        .orElse(Map.of())
        .forEach(
            (key, unit) -> {
              if (!tables.containsKey(key.text())) {
                throw new ProblemException(
                    "unknown-name",
                    key.place(),
                    "this index has no '%s'; %s",
                    key.text(),
                    Wording.suggest(key.text(), tables.keySet()));
              }
              tables.replaceAll(
                  (name, table) ->
                      LowestoftQuantityCode.measure(name)
                              .equals(LowestoftQuantityCode.measure(key.text()))
                          ? table.map(
                              column ->
                                  column.role() == Column.Role.VALUE ? column.in(unit) : column)
                          : table);
            });
    return tables;
  }
}
