package org.otolith.api.internal.declaration;

import java.util.List;
import java.util.Optional;
import org.otolith.api.internal.value.LocatedValue;
import org.otolith.api.problem.Place;
import org.otolith.api.setting.BlockSpec;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.Settings;
import org.otolith.api.setting.Signature;

/** The settings of a step, block or call, with the values that the engine has bound to them. */
public record BoundSettings(
    Signature signature,
    Optional<String> label,
    Place place,
    List<Entry> entries,
    List<BoundSettings> blocks)
    implements Settings {
  /** One setting, whether written or left at its default. */
  public record Entry(String name, LocatedValue value, boolean written) {}

  public static BoundSettings of(Settings settings) {
    return (BoundSettings) settings;
  }

  @Override
  public String name() {
    return signature.name();
  }

  @Override
  public <T> T get(Setting<T> setting) {
    return ValueType.of(setting.type()).read(entry(setting).value(), setting.name());
  }

  @Override
  public boolean isWritten(Setting<?> setting) {
    return entry(setting).written();
  }

  @Override
  public Place place(Setting<?> setting) {
    return entry(setting).value().place();
  }

  @Override
  public List<Settings> blocks(BlockSpec kind) {
    return blocks.stream()
        .filter(block -> block.name().equals(kind.signature().name()))
        .map(Settings.class::cast)
        .toList();
  }

  private Entry entry(Setting<?> setting) {
    return entries.stream()
        .filter(entry -> entry.name.equals(setting.name()))
        .findFirst()
        .orElseThrow(
            () -> new IllegalArgumentException(name() + " does not declare " + setting.name()));
  }
}
