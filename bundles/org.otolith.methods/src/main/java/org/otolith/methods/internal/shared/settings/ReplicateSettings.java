package org.otolith.methods.internal.shared.settings;

import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;

/** What the steps that draw replicates have in common. */
public final class ReplicateSettings {
  public static final Setting<Integer> SEED =
      Setting.number(
          "seed",
          SettingTypes.WHOLE,
          1,
          "With a replicate's number, it decides all that is drawn for it.");

  /** More than this share of the replicates would fill one tail of 95% limits. */
  public static final double TAIL = 0.025;

  public static final int FEWEST_FOR_LIMITS = 100;

  private ReplicateSettings() {}

  public static void warnOfFew(Settings step, Setting<Integer> replicates, Problems problems) {
    if (step.get(replicates) < FEWEST_FOR_LIMITS) {
      problems.warn(
          "too-few-replicates",
          step.place(replicates),
          "so few replicates give only rough 95%% limits; use %s or more, and 1000 for advice",
          FEWEST_FOR_LIMITS);
    }
  }
}
