package org.otolith.api.setting;

import java.util.List;
import java.util.Optional;
import org.otolith.api.internal.value.LocatedValue;
import org.otolith.api.problem.Place;

/**
 * The values of a step, block or call. All are of their declared types.
 *
 * @param place the name of the step, block or call
 */
public record Settings(
    Signature signature,
    Optional<String> label,
    Place place,
    List<Entry> entries,
    List<Settings> blocks) {
  /** One setting, whether written or left at its default. */
  public record Entry(String name, LocatedValue value, boolean written) {}

  public <T> T get(Setting<T> setting) {
    return setting.type().read(entry(setting).value(), setting.name());
  }

  public boolean isWritten(Setting<?> setting) {
    return entry(setting).written();
  }

  /** Where a setting's value is written or, for a default, where the step is named. */
  public Place place(Setting<?> setting) {
    return entry(setting).value().place();
  }

  public List<Settings> blocks(BlockSpec rule) {
    return blocks.stream()
        .filter(block -> block.signature.name().equals(rule.signature().name()))
        .toList();
  }

  private Entry entry(Setting<?> setting) {
    return entries.stream()
        .filter(entry -> entry.name.equals(setting.name()))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    signature.name() + " does not declare " + setting.name()));
  }
}
