package org.otolith.methods.internal.shared.records;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.otolith.api.internal.declaration.ValueType;
import org.otolith.api.internal.value.Value;
import org.otolith.api.setting.ListKey;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;

/** A table or a series, under the name that a step gives it; none if it stands alone. */
public record LabelledTable(Optional<ListKey> key, LocatedTable given) {
  /** Returns the type of one table, or of several with names. */
  public static SettingType<List<LabelledTable>> type(
      SettingType<LocatedTable> each, String example) {
    ValueType<Map<ListKey, LocatedTable>> keyed = ValueType.of(SettingTypes.keyed(each, example));
    SettingType<Map<ListKey, LocatedTable>> named =
        ValueType.of(
            keyed.description(),
            value -> keyed.accepts().test(value) && hasNames((Value.Items) value),
            keyed::read);
    return named
        .map(LabelledTable::labelled)
        .or(each.map(given -> List.of(new LabelledTable(Optional.empty(), given))));
  }

  /** Returns false for a list with numbers as keys, which is one series and not several. */
  private static boolean hasNames(Value.Items list) {
    Stream<String> keys = list.items().stream().map(item -> item.key().orElseThrow().text());
    return !list.items().isEmpty() && keys.noneMatch(key -> Character.isDigit(key.charAt(0)));
  }

  private static List<LabelledTable> labelled(Map<ListKey, LocatedTable> tables) {
    return tables.entrySet().stream()
        .map(entry -> new LabelledTable(Optional.of(entry.getKey()), entry.getValue()))
        .toList();
  }

  /** The type of one column of numbers, in the unit that it has. */
  public static final SettingType<LocatedTable> SERIES =
      ValueType.of(
          "a series",
          ValueType.of(SettingTypes.TABLE).accepts(),
          (located, setting) -> series(ValueType.of(SettingTypes.TABLE).read(located, setting)));

  private static LocatedTable series(LocatedTable given) {
    // The season of a survey is no part of its numbers.
    Set<String> season = Set.of("start", "end");
    Table table =
        given
            .table()
            .map(column -> season.contains(column.name()) ? column.as(Column.Role.LABEL) : column);
    Column values = table.onlyValues(given.place());
    return SettingTypes.series(
        new LocatedTable(table, given.place()), values.name(), values.unit());
  }

  public Column values() {
    return given.table().onlyValues(given.place());
  }

  /** Returns its label, or else that of its values. */
  public String name() {
    return key.map(ListKey::text).orElseGet(() -> values().name());
  }
}
