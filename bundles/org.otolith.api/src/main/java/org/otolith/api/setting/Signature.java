package org.otolith.api.setting;

import java.util.List;
import java.util.Optional;

/**
 * A signature lists the settings and blocks of a method, of a block or of a call. The settings of a
 * call may be given without their names, in this order.
 */
public record Signature(
    String name, String help, List<Setting<?>> settings, List<BlockSpec> blocks) {
  /** Refuses two settings of one name. */
  public Signature {
    settings = List.copyOf(settings);
    blocks = List.copyOf(blocks);
    if (settings.stream().map(Setting::name).distinct().count() < settings.size()) {
      throw new IllegalArgumentException(name + " declares a setting twice");
    }
  }

  /** Makes a signature without blocks. */
  public static Signature of(String name, String help, Setting<?>... settings) {
    return new Signature(name, help, List.of(settings), List.of());
  }

  /** Finds a setting by its name. */
  public Optional<Setting<?>> setting(String wanted) {
    return settings.stream().filter(setting -> setting.name().equals(wanted)).findFirst();
  }

  /** Finds a kind of block by its name. */
  public Optional<BlockSpec> block(String wanted) {
    return blocks.stream().filter(block -> block.signature().name().equals(wanted)).findFirst();
  }
}
