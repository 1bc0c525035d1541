package org.otolith.methods.internal.strategy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.otolith.core.internal.recruitment.Noise;
import org.otolith.core.internal.strategy.Luck;
import org.otolith.core.internal.strategy.StockState;
import org.otolith.core.internal.strategy.Surplus;
import org.otolith.core.internal.surplus.Dynamics;
import org.otolith.core.internal.surplus.SurplusCurve;
import org.otolith.core.internal.surplus.SurplusFit;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.table.Numbers;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.value.Value;
import org.otolith.methods.internal.recruitment.Draws;

/** A stock without ages, from a production fit or from parameters. */
final class SurplusStock implements Operating {
  static final Setting<Optional<Double>> R =
      Setting.optional(
          "r",
          Types.number(Bounds.between(0.001, 5)),
          "Without ages: the intrinsic rate of increase, which is n times FMSY.");
  static final Setting<Optional<Double>> K =
      Setting.optional(
          "k", Types.number(Unit.T, Bounds.POSITIVE), "Without ages: the unfished biomass.");
  private static final Setting<Optional<Double>> N =
      Setting.optional(
              "n",
              Types.number(Bounds.between(0.1, 10)),
              "The shape of the curve: 2 for Schaefer's, and 1 for Fox's.")
          .whenUnset("the fit's, or else 2");
  private static final Setting<Optional<Dynamics>> DYNAMICS =
      Setting.optional(
              "dynamics",
              Types.word(Dynamics.class),
              "Whether production and catch are reckoned from 1 January, so that F is a harvest"
                  + " rate, or go on all year.")
          .whenUnset("as in the fit; required without one");

  /** The word stands for NaN. */
  private static final Setting<Optional<Double>> BIOMASS =
      Setting.optional(
              "biomass",
              Types.word(Map.of("equilibrium", Double.NaN))
                  .or(Types.number(Unit.T, Bounds.POSITIVE))
                  .describedAs("equilibrium, or a weight (t) above 0"),
              "Without ages: the first year's biomass. equilibrium is that of each strategy's"
                  + " constant F.")
          .whenUnset("what the fit leaves, or else k");

  private static final Setting<Noise> NOISE =
      Setting.word(
          "noise",
          Noise.LOGNORMAL,
          "Whether each year's production is multiplied by exp(sigma z), or has sigma z k added.");
  private static final Setting<Double> SIGMA =
      Setting.withDefault(
          "sigma", Types.number(Bounds.between(0, 3)), Value.of(0), "The size of that noise.");
  static final List<Setting<?>> SETTINGS = List.of(R, K, N, DYNAMICS, BIOMASS, NOISE, SIGMA);

  private final Surplus model;
  private final double biomass;

  SurplusStock(Settings step, Optional<SurplusFit> fit, Problems problems) {
    Operating.refuse(step, AgedStock.settings(), "this stock has no ages", problems);
    Stream.of(Seasons.BLOCK, Formulas.VARIABLE)
        .flatMap(rule -> step.blocks(rule).stream())
        .forEach(
            block ->
                problems.error(
                    "unused-setting",
                    block.place(),
                    "this stock has no ages, so it takes no %s; remove it",
                    block.signature().name()));
    problems.stopOnErrors();
    Optional<SurplusCurve> fitted = fit.map(SurplusFit::curve);
    SurplusCurve curve =
        new SurplusCurve(
            needed(step, R, fitted.map(SurplusCurve::r)),
            needed(step, K, fitted.map(SurplusCurve::k)),
            step.get(N).or(() -> fitted.map(SurplusCurve::n)).orElse(2.0));
    model =
        new Surplus(
            curve,
            needed(step, DYNAMICS, fit.map(SurplusFit::dynamics)),
            step.get(NOISE),
            step.get(SIGMA),
            step.get(MAX_F));
    biomass =
        step.get(BIOMASS)
            .or(() -> fit.map(one -> one.biomass(one.history().years().last() + 1).value()))
            .orElse(curve.k());
    if (model.sigma() == 0 && step.get(Draws.AUTOCORRELATION) != 0) {
      problems.warn(
          "no-effect",
          step.place(Draws.AUTOCORRELATION),
          "without noise, autocorrelation has no effect; add sigma = ..., or remove it");
    }
    if (biomass > 3 * curve.k()) {
      problems.warn(
          "doubtful-scale",
          step.place(BIOMASS),
          "the first biomass is %s times k; check the two, and their units",
          Numbers.rounded(biomass / curve.k(), 3));
    }
  }

  /** Warns of levels that settle the results before any fishing. */
  void doubtLevels(
      Settings step, double collapse, List<Setting<Optional<Double>>> levels, Problems problems) {
    if (biomass <= collapse) {
      problems.warn(
          "doubtful-scale",
          step.place(BIOMASS),
          "the first biomass is no more than the %s t that count as a collapse, so no year is"
              + " fished; check its unit, or lower collapse",
          Numbers.rounded(collapse, 3));
    }
    levels.stream()
        .filter(level -> step.get(level).orElse(0.0) > scale())
        .forEach(
            level ->
                problems.warn(
                    "doubtful-scale",
                    step.place(level),
                    "%s is above k, where the stock cannot stay; check the two, and their units",
                    level.name()));
  }

  private static <T> T needed(Settings step, Setting<Optional<T>> setting, Optional<T> fitted) {
    return step.get(setting)
        .or(() -> fitted)
        .orElseThrow(
            () ->
                new ProblemException(
                    "missing-setting",
                    step.place(),
                    "a stock without ages needs r, k and dynamics (yearly or continuous); add %s ="
                        + " ..., or take a fit with of = ...",
                    setting.name()));
  }

  @Override
  public Function<Luck, StockState> start(Settings block, Optional<Double> steadyF) {
    if (block.get(Seasons.FIXED_F).isPresent()) {
      throw new ProblemException(
          "unused-setting",
          block.place(Seasons.FIXED_F),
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
    return luck -> model.at(first);
  }

  @Override
  public Optional<Surplus> surplus() {
    return Optional.of(model);
  }

  @Override
  public double scale() {
    return model.curve().k();
  }

  @Override
  public int randomVariables() {
    return 0;
  }

  @Override
  public boolean isRandom() {
    return model.sigma() > 0;
  }

  @Override
  public void remark(Result.Builder result, double lowest) {
    result.remark(
        "The stock is the biomass on 1 January, and F is "
            + (model.dynamics() == Dynamics.YEARLY
                ? "the catch over it."
                : "an instantaneous rate."));
  }
}
