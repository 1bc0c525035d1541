package org.otolith.api.setting;

import java.util.Optional;
import org.otolith.api.internal.declaration.DeclaredSetting;
import org.otolith.api.internal.declaration.ValueType;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.value.Value;
import org.otolith.api.table.Unit;

/**
 * One declared setting: its name, type, default and help. {@code Declarations} makes and registers
 * those of a method. The factories here make the arguments of a call, the settings of a block, and
 * settings that several methods share. A plug-in does not implement this interface.
 *
 * @param <T> the Java value that {@link Settings#get} returns for it
 */
public interface Setting<T> extends Declarable {
  /** Returns the name that a spec writes to the left of the equals sign. */
  String name();

  /** Returns what the setting accepts. */
  SettingType<T> type();

  /** Returns the help that the editor and the reference show. */
  String help();

  /** Returns the default as a spec would write it, or in words; it is empty if there is none. */
  Optional<String> defaultText();

  /** Makes a setting that must be written. */
  static <T> Setting<T> required(String name, SettingType<T> type, String help) {
    return new DeclaredSetting<>(
        name, ValueType.of(type), Optional.empty(), help, Optional.empty());
  }

  /** Makes a setting that is {@code none} unless it is written. */
  static <T> Setting<Optional<T>> optional(String name, SettingType<T> type, String help) {
    return DeclaredSetting.withDefault(name, type.orNone(), Value.NONE, help);
  }

  /** Makes an optional setting, with the words that help shows in place of its default. */
  static <T> Setting<Optional<T>> optional(
      String name, SettingType<T> type, String whenUnset, String help) {
    return new DeclaredSetting<>(
        name, ValueType.of(type.orNone()), Optional.of(Value.NONE), help, Optional.of(whenUnset));
  }

  /** Makes a setting whose default is a number. */
  static <T> Setting<T> number(String name, SettingType<T> type, double fallback, String help) {
    return DeclaredSetting.withDefault(name, type, Value.of(fallback), help);
  }

  /** Makes a setting whose default is a percentage, which the method reads as a fraction. */
  static <T> Setting<T> percent(String name, SettingType<T> type, double fallback, String help) {
    return DeclaredSetting.withDefault(
        name, type, new Value.Quantity(fallback, Unit.PERCENT), help);
  }

  /** Makes a setting that is true or false. */
  static Setting<Boolean> flag(String name, boolean fallback, String help) {
    return DeclaredSetting.withDefault(name, SettingTypes.FLAG, new Value.Flag(fallback), help);
  }

  /** Makes a setting that takes the constants of an enum, written in lower case. */
  static <E extends Enum<E>> Setting<E> word(String name, E fallback, String help) {
    return DeclaredSetting.withDefault(
        name,
        SettingTypes.word(fallback.getDeclaringClass()),
        new Value.Word(Wording.word(fallback)),
        help);
  }
}
