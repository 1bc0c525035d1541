package org.otolith.methods.internal.tables;

import java.util.List;
import java.util.Map;
import java.util.Optional;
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
  /** A list with numbers as keys is one series, and not several. */
  public static SettingType<List<LabelledTable>> type(
      SettingType<LocatedTable> each, String example) {
    SettingType<Map<ListKey, LocatedTable>> keyed = SettingTypes.keyed(each, example);
    return ValueType.of(
            keyed.description(),
            value ->
                ValueType.of(keyed).accepts().test(value)
                    && !((Value.Items) value).items().isEmpty()
                    && ((Value.Items) value)
                        .items().stream()
                            .noneMatch(
                                item ->
                                    Character.isDigit(item.key().orElseThrow().text().charAt(0))),
            (located, setting) ->
                ValueType.of(keyed).read(located, setting).entrySet().stream()
                    .map(entry -> new LabelledTable(Optional.of(entry.getKey()), entry.getValue()))
                    .toList())
        .or(each.map(given -> List.of(new LabelledTable(Optional.empty(), given))));
  }

  /** One column of numbers, in the unit that it has. A survey's season is no part of them. */
  public static final SettingType<LocatedTable> SERIES =
      ValueType.of(
          "a series",
          ValueType.of(SettingTypes.TABLE).accepts(),
          (located, setting) -> {
            LocatedTable given = ValueType.of(SettingTypes.TABLE).read(located, setting);
            Table table =
                given
                    .table()
                    .map(
                        column ->
                            column.name().equals("start") || column.name().equals("end")
                                ? column.as(Column.Role.LABEL)
                                : column);
            Column values = table.onlyValues(given.place());
            return SettingTypes.series(
                new LocatedTable(table, given.place()), values.name(), values.unit());
          });

  Column values() {
    return given.table().onlyValues(given.place());
  }

  /** Its label, or else that of its values. */
  public String name() {
    return key.map(ListKey::text).orElseGet(() -> values().name());
  }
}
