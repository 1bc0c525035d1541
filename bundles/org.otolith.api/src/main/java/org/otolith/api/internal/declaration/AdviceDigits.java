package org.otolith.api.internal.declaration;

import java.util.Optional;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;

/**
 * The setting that overrides the rounding of advice, and the value by which a result hands it on to
 * whatever shows the result.
 */
public final class AdviceDigits {
  public static final Setting<Optional<Integer>> SETTING =
      Setting.optional(
          "digits",
          SettingTypes.whole(Bounds.between(1, 9)),
          "as ICES rounds",
          "The significant figures shown of F and percentages in the advice. ICES shows two, or"
              + " three if the first is 1. Result files keep every digit.");
  public static final ValueSpec VALUE =
      new Declarations()
          .value("digits", "The significant figures shown in the advice, if they are set.");

  private AdviceDigits() {}
}
