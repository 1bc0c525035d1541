package org.otolith.methods.internal.diagnostics;

import org.otolith.data.internal.problem.Problems;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.value.Value;

/** What the steps that draw replicates have in common. */
public final class Replication {
  public static final Setting<Integer> SEED =
      Setting.withDefault(
          "seed",
          Types.whole(Bounds.NOT_NEGATIVE),
          Value.of(1),
          "With a replicate's number, it decides all that is drawn for it.");

  /** More than this share of the replicates would fill one tail of 95% limits. */
  public static final double TAIL = 0.025;

  public static final int FEWEST_FOR_LIMITS = 100;

  private Replication() {}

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
