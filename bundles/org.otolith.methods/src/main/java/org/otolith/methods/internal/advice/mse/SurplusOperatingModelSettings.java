package org.otolith.methods.internal.advice.mse;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.otolith.api.fit.BiomassDynamicFit;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.setting.BlockSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.mse.AnnualRandomDraws;
import org.otolith.core.internal.advice.mse.SimulatedStockState;
import org.otolith.core.internal.advice.mse.SurplusOperatingModel;
import org.otolith.core.internal.assessment.surplusproduction.BiomassDynamics;
import org.otolith.core.internal.assessment.surplusproduction.SurplusProductionCurve;
import org.otolith.core.internal.referencepoints.recruitment.RecruitmentErrorModel;
import org.otolith.methods.internal.shared.fit.FitSettings;
import org.otolith.methods.internal.shared.recruitment.RecruitmentDrawSettings;

/** A stock without ages, from a production fit or from parameters. */
final class SurplusOperatingModelSettings implements OperatingModel {
  static final Declarations DECLARED = new Declarations();

  private static final Setting<Optional<Double>> R =
      DECLARED.optional(
          "r",
          SettingTypes.number(Bounds.between(0.001, 5)),
          "Without ages: the intrinsic rate of increase, which is n times FMSY.");
  private static final Setting<Optional<Double>> K =
      DECLARED.optional(
          "k", SettingTypes.number(Unit.T, Bounds.POSITIVE), "Without ages: the unfished biomass.");
  private static final Setting<Optional<Double>> N =
      DECLARED.optional(
          "n",
          SettingTypes.number(Bounds.between(0.1, 10)),
          "the fit's, or else 2",
          "The shape of the curve: 2 for Schaefer's, and 1 for Fox's.");
  private static final Setting<Optional<BiomassDynamics>> DYNAMICS =
      DECLARED.optional(
          "dynamics",
          SettingTypes.word(BiomassDynamics.class),
          "as in the fit; required without one",
          "Whether production and catch are reckoned from 1 January, so that F is a harvest"
              + " rate, or go on all year.");

  /** The word equilibrium is read as a biomass of NaN. */
  private static final Setting<Optional<Double>> BIOMASS =
      DECLARED.optional(
          "biomass",
          SettingTypes.word(Map.of("equilibrium", Double.NaN))
              .or(SettingTypes.number(Unit.T, Bounds.POSITIVE))
              .describedAs("equilibrium, or a weight (t) above 0"),
          "what the fit leaves, or else k",
          "Without ages: the first year's biomass. equilibrium is that of each strategy's"
              + " constant F.");

  private static final Setting<RecruitmentErrorModel> NOISE =
      DECLARED.word(
          "noise",
          RecruitmentErrorModel.LOGNORMAL,
          "Whether each year's production is multiplied by exp(sigma z), or has sigma z k added.");
  private static final Setting<Double> SIGMA =
      DECLARED.number(
          "sigma", SettingTypes.number(Bounds.between(0, 3)), 0, "The size of that noise.");

  private final SurplusOperatingModel model;
  private final double biomass;

  SurplusOperatingModelSettings(Settings step, Optional<BiomassDynamicFit> fit, Problems problems) {
    OperatingModel.refuse(
        step, AgeOperatingModelSettings.settings(), "this stock has no ages", problems);
    for (BlockSpec kind : List.of(SeasonSettings.BLOCK, ProcessFormulas.VARIABLE)) {
      for (Settings block : step.blocks(kind)) {
        problems.error(
            "unused-setting",
            block.place(),
            "this stock has no ages, so it takes no %s; remove it",
            block.name());
      }
    }
    problems.stopOnErrors();
    Optional<SurplusProductionCurve> fitted = fit.map(FitSettings::curve);
    SurplusProductionCurve curve =
        new SurplusProductionCurve(
            needed(step, R, fitted.map(SurplusProductionCurve::r)),
            needed(step, K, fitted.map(SurplusProductionCurve::k)),
            step.get(N).or(() -> fitted.map(SurplusProductionCurve::n)).orElse(2.0));
    model =
        new SurplusOperatingModel(
            curve,
            needed(step, DYNAMICS, fit.map(FitSettings::dynamics)),
            step.get(NOISE),
            step.get(SIGMA),
            step.get(MAX_F));
    biomass =
        step.get(BIOMASS)
            .or(() -> fit.map(known -> known.biomass(known.years().last() + 1)))
            .orElse(curve.k());
    if (model.sigma() == 0 && step.get(RecruitmentDrawSettings.AUTOCORRELATION) != 0) {
      problems.warn(
          "no-effect",
          step.place(RecruitmentDrawSettings.AUTOCORRELATION),
          "without noise, autocorrelation has no effect; add sigma = ..., or remove it");
    }
    if (biomass > 3 * curve.k()) {
      problems.warn(
          "doubtful-scale",
          step.place(BIOMASS),
          "the first biomass is %s times k; check the two, and their units",
          NumberText.rounded(biomass / curve.k(), 3));
    }
  }

  static List<Setting<?>> settings() {
    return DECLARED.settings();
  }

  static boolean hasCurve(Settings step) {
    return step.get(R).isPresent() || step.get(K).isPresent();
  }

  @Override
  public void warnOfLevelScale(
      Settings step, double collapse, List<Setting<Optional<Double>>> levels, Problems problems) {
    if (biomass <= collapse) {
      problems.warn(
          "doubtful-scale",
          step.place(BIOMASS),
          "the first biomass is no more than the %s t that count as a collapse, so no year is"
              + " fished; check its unit, or lower collapse",
          NumberText.rounded(collapse, 3));
    }
    for (Setting<Optional<Double>> level : levels) {
      if (step.get(level).orElse(0.0) > scale()) {
        problems.warn(
            "doubtful-scale",
            step.place(level),
            "%s is above k, where the stock cannot stay; check the two, and their units",
            level.name());
      }
    }
  }

  private static <T> T needed(Settings step, Setting<Optional<T>> setting, Optional<T> fitted) {
    Optional<T> value = step.get(setting).or(() -> fitted);
    if (value.isEmpty()) {
      throw new ProblemException(
          "missing-setting",
          step.place(),
          "a stock without ages needs r, k and dynamics (yearly or continuous); add %s = ..., or"
              + " take a fit with of = ...",
          setting.name());
    }
    return value.get();
  }

  @Override
  public Function<AnnualRandomDraws, SimulatedStockState> start(
      Settings block, Optional<Double> steadyF) {
    if (block.get(SeasonSettings.FIXED_F).isPresent()) {
      throw new ProblemException(
          "unused-setting",
          block.place(SeasonSettings.FIXED_F),
          "this stock has no ages or seasons; remove fixed_f");
    }
    double first =
        Double.isNaN(biomass) ? steadyF.map(model.curve()::equilibrium).orElse(0.0) : biomass;
    if (!(first > 0)) {
      throw new ProblemException(
          "conflicting-settings",
          block.place(),
          "biomass = equilibrium needs a constant f or effort that the stock can bear, and this"
              + " strategy has none; give the biomass as a weight");
    }
    return draws -> model.at(first);
  }

  @Override
  public Optional<SurplusOperatingModel> surplus() {
    return Optional.of(model);
  }

  @Override
  public double scale() {
    return model.curve().k();
  }

  @Override
  public boolean isRandom() {
    return model.sigma() > 0;
  }

  @Override
  public void remark(Result.Builder result, DoubleSummaryStatistics medianStock) {
    result.remark(
        "The stock is the biomass on 1 January, and F is "
            + (model.dynamics() == BiomassDynamics.YEARLY
                ? "the catch over it."
                : "an instantaneous rate."));
  }
}
