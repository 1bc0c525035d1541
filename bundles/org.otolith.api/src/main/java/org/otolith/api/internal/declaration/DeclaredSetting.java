package org.otolith.api.internal.declaration;

import java.util.Optional;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.internal.value.Value;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingType;

/**
 * A setting with its default as a value of the language.
 *
 * @param fallback its default, which is empty if the setting is required
 * @param whenUnset what leaving it out does, where {@code none} would not say that
 */
public record DeclaredSetting<T>(
    String name,
    ValueType<T> type,
    Optional<Value> fallback,
    String help,
    Optional<String> whenUnset)
    implements Setting<T> {
  public static <T> DeclaredSetting<T> of(Setting<T> setting) {
    return (DeclaredSetting<T>) setting;
  }

  public static <T> Setting<T> withDefault(
      String name, SettingType<T> type, Value fallback, String help) {
    return new DeclaredSetting<>(
        name, ValueType.of(type), Optional.of(fallback), help, Optional.empty());
  }

  @Override
  public Optional<String> defaultText() {
    return whenUnset.or(() -> fallback.map(DeclaredSetting::written));
  }

  private static String written(Value value) {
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
  }
}
