package org.otolith.engine.internal.method;

import java.util.Optional;
import org.otolith.data.internal.table.Numbers;
import org.otolith.engine.internal.value.Value;

/**
 * One declared setting.
 *
 * @param fallback its default; empty if it is required
 */
public record Setting<T>(String name, Type<T> type, Optional<Value> fallback, String help) {
  public static <T> Setting<T> required(String name, Type<T> type, String help) {
    return new Setting<>(name, type, Optional.empty(), help);
  }

  /** A setting that is {@code none} unless it is written. */
  public static <T> Setting<Optional<T>> optional(String name, Type<T> type, String help) {
    return withDefault(name, type.orNone(), Value.NONE, help);
  }

  public static <T> Setting<T> withDefault(String name, Type<T> type, Value fallback, String help) {
    return new Setting<>(name, type, Optional.of(fallback), help);
  }

  /** The default as a spec would write it. */
  public Optional<String> defaultText() {
    return fallback.map(
        value -> {
          if (value instanceof Value.Quantity quantity) {
            return quantity.unit().after(Numbers.exact(quantity.number()));
          }
          if (value instanceof Value.Range range) {
            return range.span().toString();
          }
          if (value instanceof Value.Text text) {
            return '"' + text.text() + '"';
          }
          return value instanceof Value.Word word ? word.word() : value.describe();
        });
  }
}
