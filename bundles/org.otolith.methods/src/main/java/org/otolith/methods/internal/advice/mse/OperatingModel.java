package org.otolith.methods.internal.advice.mse;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.otolith.api.fit.AgeStructuredFit;
import org.otolith.api.fit.BiomassDynamicFit;
import org.otolith.api.fit.Fit;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.core.internal.advice.mse.AnnualRandomDraws;
import org.otolith.core.internal.advice.mse.SimulatedStockState;
import org.otolith.core.internal.advice.mse.SurplusOperatingModel;
import org.otolith.core.stock.Stock;
import org.otolith.methods.internal.shared.fit.FitSettings;
import org.otolith.methods.internal.shared.recruitment.RecruitmentDrawSettings;

/** The stock as it truly is, which the strategies fish. */
interface OperatingModel {
  Setting<Optional<Fit>> OF =
      Setting.optional(
          "of",
          FitSettings.PROJECTABLE,
          "A production or age-structured fit, from which all that is not written comes.");

  Declarations DECLARED = new Declarations(RecruitmentDrawSettings.AUTOCORRELATION);
  Setting<Optional<Double>> Q =
      DECLARED.optional(
          "q",
          SettingTypes.POSITIVE,
          "that of a production fit to catch and effort",
          "F per unit of effort.");
  Setting<Double> MAX_F =
      DECLARED.number(
          "max_f",
          SettingTypes.number(Bounds.between(0.01, 50)),
          5,
          "The most F, at the most selected age, with which a catch or an escapement is sought.");

  /** Reads a stock with ages or without, as the step's fit or else its settings decide. */
  static OperatingModel read(Settings step, int firstYear, Problems problems) {
    Optional<Fit> fit = step.get(OF);
    Optional<AgeStructuredFit> aged = fit.flatMap(named -> named.as(AgeStructuredFit.class));
    if (aged.isEmpty() && (fit.isPresent() || SurplusOperatingModelSettings.hasCurve(step))) {
      return new SurplusOperatingModelSettings(
          step, fit.flatMap(named -> named.as(BiomassDynamicFit.class)), problems);
    }
    if (aged.isEmpty()
        && AgeOperatingModelSettings.settings().stream().noneMatch(step::isWritten)) {
      throw new ProblemException(
          "missing-setting",
          step.place(),
          "simulate needs a stock; take a fit with of = ..., or give r and k, or numbers and"
              + " biology at age");
    }
    return new AgeOperatingModelSettings(step, aged, firstYear, problems);
  }

  /**
   * Returns the first year's stock under one strategy.
   *
   * @param steadyF the F of the strategy, if that is constant
   */
  Function<AnnualRandomDraws, SimulatedStockState> start(
      Settings strategy, Optional<Double> steadyF);

  /** Returns the model of a stock without ages, or nothing if the stock has ages. */
  default Optional<SurplusOperatingModel> surplus() {
    return Optional.empty();
  }

  /** Returns whether the model has the same ages and plus group as an assessed stock. */
  default boolean hasAgesOf(Stock assessed) {
    return false;
  }

  /** Returns the size of the stock, by which a collapse is judged. */
  double scale();

  /** Returns how many named variables are drawn each year. */
  default int randomVariables() {
    return 0;
  }

  boolean isRandom();

  /**
   * Warns of a level of collapse, or of other levels, that settles the results before any fishing.
   */
  default void warnOfLevelScale(
      Settings step, double collapse, List<Setting<Optional<Double>>> levels, Problems problems) {}

  /** Adds what a reader must know of the stock, given its median size in each year. */
  void remark(Result.Builder result, DoubleSummaryStatistics medianStock);

  /** Reports an error at each of these settings that is written. */
  static void refuse(Settings step, List<Setting<?>> settings, String because, Problems problems) {
    for (Setting<?> setting : settings) {
      if (step.isWritten(setting) && !Optional.empty().equals(step.get(setting))) {
        problems.error(
            "unused-setting",
            step.place(setting),
            "%s, so %s has no effect; remove it",
            because,
            setting.name());
      }
    }
  }
}
