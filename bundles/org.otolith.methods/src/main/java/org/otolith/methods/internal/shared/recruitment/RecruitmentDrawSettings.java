package org.otolith.methods.internal.shared.recruitment;

import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.core.internal.advice.forecast.ForecastDraws;
import org.otolith.core.internal.random.RandomStreams;
import org.otolith.methods.internal.shared.settings.ReplicateSettings;

/** The settings by which random recruitment is drawn. */
public final class RecruitmentDrawSettings {
  public static final Setting<Double> AUTOCORRELATION =
      Setting.number(
          "autocorrelation",
          SettingTypes.number(Bounds.between(-0.99, 0.99)),
          0,
          "The correlation between the draws of successive years, on the normal scale.");

  private RecruitmentDrawSettings() {}

  /** Returns where in its distribution each year's recruitment falls. */
  public static double[] chances(Settings block, int replicate, int years) {
    return ForecastDraws.draw(
        RandomStreams.ahead(block.get(ReplicateSettings.SEED), replicate),
        years,
        block.get(AUTOCORRELATION));
  }
}
