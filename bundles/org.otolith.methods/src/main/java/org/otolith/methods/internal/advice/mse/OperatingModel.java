package org.otolith.methods.internal.advice.mse;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.otolith.api.fit.Fit;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.core.internal.advice.mse.AnnualRandomDraws;
import org.otolith.core.internal.advice.mse.SimulatedStockState;
import org.otolith.core.internal.advice.mse.SurplusOperatingModel;
import org.otolith.methods.internal.shared.fit.FitSettings;

/** The stock as it truly is, which the strategies fish. */
interface OperatingModel {
  Setting<Optional<Fit>> OF =
      Setting.optional(
          "of",
          FitSettings.PROJECTABLE,
          "A production or age-structured fit, from which all that is not written comes.");
  Setting<Optional<Double>> Q =
      Setting.optional(
          "q",
          SettingTypes.POSITIVE,
          "that of a production fit to catch and effort",
          "F per unit of effort.");
  Setting<Double> MAX_F =
      Setting.number(
          "max_f",
          SettingTypes.number(Bounds.between(0.01, 50)),
          5,
          "The most F, at the most selected age, with which a catch or an escapement is sought.");

  /**
   * The first year's stock under one strategy.
   *
   * @param block the strategy's
   * @param steadyF its F, if that is constant
   */
  Function<AnnualRandomDraws, SimulatedStockState> start(Settings block, Optional<Double> steadyF);

  /** Empty if the stock has ages. */
  Optional<SurplusOperatingModel> surplus();

  /** The size of the stock, by which a collapse is judged. */
  double scale();

  int randomVariables();

  boolean isRandom();

  /** Adds what a reader must know of the stock, given the lowest that it usually falls to. */
  void remark(Result.Builder result, double lowest);

  default String noun() {
    return surplus().isPresent() ? "Biomass" : "SSB";
  }

  /** Fails at those of these settings that are written. */
  static void refuse(Settings step, List<Setting<?>> settings, String because, Problems problems) {
    settings.stream()
        .filter(setting -> step.isWritten(setting) && !Optional.empty().equals(step.get(setting)))
        .forEach(
            setting ->
                problems.error(
                    "unused-setting",
                    step.place(setting),
                    "%s, so %s has no effect; remove it",
                    because,
                    setting.name()));
  }
}
