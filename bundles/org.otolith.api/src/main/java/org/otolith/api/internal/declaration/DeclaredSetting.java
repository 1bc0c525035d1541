package org.otolith.api.internal.declaration;

import java.util.List;
import java.util.Optional;
import org.otolith.api.fit.Fit;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.internal.value.LocatedValue;
import org.otolith.api.internal.value.Value;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingType;

/**
 * A setting with its default as a value of the language.
 *
 * @param fallback its default, which is empty if the setting is required
 * @param whenUnset what leaving it out does, where {@code none} would not say that
 * @param needs the capabilities of which the step's fit must have one, if this flag is true
 */
public record DeclaredSetting<T>(
    String name,
    ValueType<T> type,
    Optional<Value> fallback,
    String help,
    Optional<String> whenUnset,
    List<Class<?>> needs)
    implements Setting<T> {
  public DeclaredSetting(
      String name,
      ValueType<T> type,
      Optional<Value> fallback,
      String help,
      Optional<String> whenUnset) {
    this(name, type, fallback, help, whenUnset, List.of());
  }

  public static <T> DeclaredSetting<T> of(Setting<T> setting) {
    return (DeclaredSetting<T>) setting;
  }

  public static <T> Setting<T> withDefault(
      String name, SettingType<T> type, Value fallback, String help) {
    return new DeclaredSetting<>(
        name, ValueType.of(type), Optional.of(fallback), help, Optional.empty());
  }

  /** Returns this flag as one that may be true only if the fit in {@code of} has one of these. */
  public Setting<T> needing(Class<?>... capabilities) {
    return new DeclaredSetting<>(name, type, fallback, help, whenUnset, List.of(capabilities));
  }

  /** Fails if the flag is true, and the declaration of the step's fit lacks what it needs. */
  public void requireCapability(LocatedValue given, Value.Step fit) {
    if (!needs.isEmpty()
        && given.value().equals(new Value.Flag(true))
        && fit.gives(Fit.class)
        && needs.stream().noneMatch(fit::gives)) {
      throw given.error(
          "wrong-type",
          "%s = true needs a fit that can be repeated on other data, and %s lacks that capability;"
              + " name another fit, or remove %s",
          name,
          fit.describe(),
          name);
    }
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
