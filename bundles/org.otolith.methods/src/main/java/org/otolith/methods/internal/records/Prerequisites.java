package org.otolith.methods.internal.records;

import java.util.Optional;
import org.otolith.data.internal.problem.Problems;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;

/** Settings that mean something only beside another. */
public final class Prerequisites {
  private Prerequisites() {}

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
