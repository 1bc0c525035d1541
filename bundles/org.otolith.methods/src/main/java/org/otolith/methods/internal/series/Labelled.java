package org.otolith.methods.internal.series;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.otolith.data.internal.table.Column;
import org.otolith.data.internal.table.Table;
import org.otolith.engine.internal.method.Given;
import org.otolith.engine.internal.method.Type;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.value.Key;
import org.otolith.engine.internal.value.Value;

/** A table or a series, under the name that a step gives it; none if it stands alone. */
public record Labelled(Optional<Key> key, Given given) {
  /** A list with numbers as keys is one series, and not several. */
  public static Type<List<Labelled>> type(Type<Given> each, String example) {
    Type<Map<Key, Given>> keyed = Types.keyed(each, example);
    return Type.of(
            keyed.description(),
            value ->
                keyed.accepts().test(value)
                    && !((Value.Items) value).items().isEmpty()
                    && ((Value.Items) value)
                        .items().stream()
                            .noneMatch(
                                item ->
                                    Character.isDigit(item.key().orElseThrow().text().charAt(0))),
            (located, setting) ->
                keyed.read(located, setting).entrySet().stream()
                    .map(entry -> new Labelled(Optional.of(entry.getKey()), entry.getValue()))
                    .toList())
        .or(each.map(given -> List.of(new Labelled(Optional.empty(), given))));
  }

  /** One column of numbers, in the unit that it has. A survey's season is no part of them. */
  public static final Type<Given> SERIES =
      Type.of(
          "a series",
          Types.TABLE.accepts(),
          (located, setting) -> {
            Given given = Types.TABLE.read(located, setting);
            Table table =
                given
                    .table()
                    .map(
                        column ->
                            column.name().equals("start") || column.name().equals("end")
                                ? column.as(Column.Role.LABEL)
                                : column);
            Column values = table.onlyValues(given.place());
            return Types.series(new Given(table, given.place()), values.name(), values.unit());
          });

  Column values() {
    return given.table().onlyValues(given.place());
  }

  /** Its label, or else that of its values. */
  public String name() {
    return key.map(Key::text).orElseGet(() -> values().name());
  }
}
