package org.otolith.methods.internal.shared.settings;

import java.util.Optional;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.Settings;

/** Settings that mean something only beside another. */
public final class DependentSettings {
  private DependentSettings() {}

  /** Refuses each of these settings that is written, though what it serves is not. */
  public static void refuse(
      Settings step, String needed, Problems problems, Setting<?>... settings) {
    for (Setting<?> setting : settings) {
      if (step.isWritten(setting) && !step.get(setting).equals(Optional.empty())) {
        problems.error(
            "missing-setting",
            step.place(setting),
            "%s needs %s; add that, or remove %s",
            setting.name(),
            needed,
            setting.name());
      }
    }
  }
}
