package org.otolith.api.setting;

import java.util.Optional;
import org.otolith.api.declare.SettingTypes;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.internal.value.Value;

/**
 * One declared setting.
 *
 * @param fallback its default; empty if it is required
 * @param unsetMeans what leaving it out does, where {@code none} would not say it
 */
public record Setting<T>(
    String name,
    SettingType<T> type,
    Optional<Value> fallback,
    String help,
    Optional<String> unsetMeans) {
  public static <T> Setting<T> required(String name, SettingType<T> type, String help) {
    return new Setting<>(name, type, Optional.empty(), help, Optional.empty());
  }

  /** A setting that is {@code none} unless it is written. */
  public static <T> Setting<Optional<T>> optional(String name, SettingType<T> type, String help) {
    return withDefault(name, type.orNone(), Value.NONE, help);
  }

  public static <T> Setting<T> withDefault(
      String name, SettingType<T> type, Value fallback, String help) {
    return new Setting<>(name, type, Optional.of(fallback), help, Optional.empty());
  }

  /** A setting that takes the words of an enum, with one of them as its default. */
  public static <E extends Enum<E>> Setting<E> word(String name, E fallback, String help) {
    return withDefault(
        name,
        SettingTypes.word(fallback.getDeclaringClass()),
        SettingTypes.wordFor(fallback),
        help);
  }

  public Setting<T> whenUnset(String meaning) {
    return new Setting<>(name, type, fallback, help, Optional.of(meaning));
  }

  /** The default as a spec would write it, or else in words. */
  public Optional<String> defaultText() {
    return unsetMeans.or(
        () ->
            fallback.map(
                value -> {
                  if (value instanceof Value.Quantity quantity) {
                    return quantity.unit().after(NumberText.exact(quantity.number()));
                  }
                  if (value instanceof Value.Range range) {
                    return range.span().toString();
                  }
                  if (value instanceof Value.Text text) {
                    return '"' + text.text() + '"';
                  }
                  return value instanceof Value.Word word ? word.word() : value.describe();
                }));
  }
}
