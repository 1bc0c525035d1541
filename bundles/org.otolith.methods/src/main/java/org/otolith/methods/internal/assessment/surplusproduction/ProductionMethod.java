package org.otolith.methods.internal.assessment.surplusproduction;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import org.otolith.api.fit.Fit;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.core.internal.assessment.surplusproduction.CatchAndIndexSeries;
import org.otolith.core.internal.assessment.surplusproduction.EffortDrivenEstimator;
import org.otolith.core.internal.assessment.surplusproduction.ObservationErrorEstimator;
import org.otolith.core.internal.assessment.surplusproduction.ProductionParameterLayout;
import org.otolith.core.internal.assessment.surplusproduction.ProductionParameterLayout.RateBounds;
import org.otolith.core.internal.assessment.surplusproduction.SchnuteEstimator;
import org.otolith.core.internal.assessment.surplusproduction.SurplusProductionEstimate;
import org.otolith.core.internal.assessment.surplusproduction.SurplusProductionEstimator;
import org.otolith.methods.internal.shared.fit.FailedReplicates;
import org.otolith.methods.internal.shared.fit.LeastSquaresResults;

/** Surplus production models that do not presume an equilibrium. */
public final class ProductionMethod extends Method {
  private enum Estimator {
    OBSERVATION_ERROR,
    EFFORT_DRIVEN,
    SCHNUTE
  }

  private enum Timing {
    START,
    MIDDLE
  }

  private enum Weighting {
    EQUAL,
    ESTIMATED
  }

  private enum Residuals {
    PLAIN,
    RELATIVE
  }

  /** An index that happens to fit closely must not take over. */
  private static final double LEAST_SE = 0.05;

  private static final Declarations DECLARED = new Declarations();
  private static final Setting<Estimator> METHOD =
      DECLARED.word("method", Estimator.OBSERVATION_ERROR, "How the model is fitted.");
  private static final Setting<Optional<OptionalDouble>> START =
      DECLARED.optional(
          "start",
          SettingTypes.number(Bounds.between(0.01, 3))
              .map(OptionalDouble::of)
              .or(SettingTypes.word(Map.of("estimated", OptionalDouble.empty()))),
          "1, or for effort_driven the first catch rate over q",
          "The first biomass, as a share of K.");
  private static final Setting<Optional<List<Double>>> RATE =
      DECLARED.optional(
          "r",
          SettingTypes.some(
              SettingTypes.number(Bounds.between(RateBounds.WIDE.low(), RateBounds.WIDE.high()))),
          "estimated freely",
          "The intrinsic rate of increase: one number to fix it, or two, as in [0.1, 0.6], to"
              + " estimate it between them.");
  private static final Setting<Timing> TIMING =
      DECLARED.word(
          "timing",
          Timing.START,
          "With observation error: whether an index follows the biomass on 1 January, or the mean"
              + " of that and the next.");
  private static final Setting<Weighting> WEIGHTING =
      DECLARED.word(
          "weighting",
          Weighting.EQUAL,
          "With observation error: whether each index is weighted by its own residual variance,"
              + " down to 0.05 squared.");
  private static final Setting<Residuals> RESIDUALS =
      DECLARED.word(
          "residuals",
          Residuals.PLAIN,
          "For effort_driven: whether each is divided by its fitted catch.");

  public ProductionMethod() {
    super(
        "production",
        "Schaefer, Fox and Pella-Tomlinson models, fitted to the catch and to indices or effort.",
        CatchAndIndexReader.DECLARED,
        ProductionCurveSettings.DECLARED,
        DECLARED,
        ProductionTables.DECLARED,
        ProductionFitStability.DECLARED,
        ProductionFitWarnings.TABLE,
        LeastSquaresResults.DECLARED,
        FailedReplicates.DECLARED,
        ProductionFigures.DECLARED,
        Fit.kind(SurplusProductionFit.class));
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    Estimator method = settings.get(METHOD);
    refuseUnused(settings, method, problems);
    SurplusProductionEstimator estimator = estimator(settings);
    CatchAndIndexSeries history = new CatchAndIndexReader(settings, problems).read(estimator);
    for (int year : history.years()) {
      if (method == Estimator.SCHNUTE && !(history.rate(year) > 0)) {
        throw new ProblemException(
            "missing-value",
            settings.place(CatchAndIndexReader.CATCH),
            "there is no catch rate in %s, and Schnute's regression needs each; give an index, or"
                + " choose other years",
            year);
      }
    }
    Optional<Settings> monteCarlo = settings.block(ProductionFitStability.BLOCK);
    monteCarlo.ifPresent(block -> ProductionFitStability.check(block, history, problems));
    return progress -> {
      SurplusProductionEstimate model = estimator.fit(history, progress::poll);
      SurplusProductionFit fit = new SurplusProductionFit(model);
      Result.Builder result = Result.builder().product(fit);
      ProductionTables.write(fit, result);
      new ProductionFigures(fit, result).write();
      LeastSquaresResults.search(model.minimum(), result);
      ProductionFitWarnings.write(model, result);
      if (settings.get(RATE).filter(given -> given.size() == 1).isPresent()) {
        result.remark(
            "The step fixes r, so all limits leave out its uncertainty, and FMSY is an"
                + " assumption.");
      }
      ProductionFitStability stability = new ProductionFitStability(model, progress);
      if (settings.get(ProductionFitStability.SPLIT)) {
        stability.split(result);
      }
      monteCarlo.ifPresent(block -> stability.monteCarlo(block, settings, result));
      if (method != Estimator.OBSERVATION_ERROR && history.efforts().isEmpty()) {
        result.remark(
            "The effort is the catch over the index, so the two are not independent, and the"
                + " correlation flatters the fit.");
      }
      return result.build();
    };
  }

  private static void refuseUnused(Settings step, Estimator method, Problems problems) {
    BiConsumer<Setting<?>, Boolean> refuse =
        (setting, unused) -> {
          if (unused) {
            problems.error(
                "unused-setting",
                step.place(setting),
                "with this curve and this method, %s has no effect; remove it",
                setting.name());
          }
        };
    boolean fitsIndices = method == Estimator.OBSERVATION_ERROR;
    refuse.accept(START, step.get(START).isPresent() && method == Estimator.SCHNUTE);
    refuse.accept(RATE, step.get(RATE).isPresent() && method == Estimator.SCHNUTE);
    refuse.accept(TIMING, step.get(TIMING) != Timing.START && !fitsIndices);
    refuse.accept(WEIGHTING, step.get(WEIGHTING) != Weighting.EQUAL && !fitsIndices);
    refuse.accept(
        RESIDUALS, step.get(RESIDUALS) != Residuals.PLAIN && method != Estimator.EFFORT_DRIVEN);
    if (method == Estimator.SCHNUTE
        && step.get(ProductionCurveSettings.CURVE) != ProductionCurveSettings.Curve.SCHAEFER) {
      problems.error(
          "conflicting-settings",
          step.place(ProductionCurveSettings.CURVE),
          "Schnute's regression is for Schaefer's curve alone; use that, or another method");
    }
    problems.stopOnErrors();
  }

  private static RateBounds rateBounds(Settings step) {
    if (step.get(RATE).isEmpty()) {
      return RateBounds.WIDE;
    }
    List<Double> given = step.get(RATE).orElseThrow();
    if (given.size() > 2 || (given.size() == 2 && given.get(0) >= given.get(1))) {
      throw new ProblemException(
          "inconsistent-values",
          step.place(RATE),
          "r takes one number, or a lower and a higher bound; write r = 0.3 or r = [0.1, 0.6]");
    }
    return new RateBounds(given.get(0), given.get(given.size() - 1));
  }

  private static SurplusProductionEstimator estimator(Settings step) {
    OptionalDouble start = step.get(START).orElse(OptionalDouble.of(1));
    ProductionParameterLayout unknowns =
        new ProductionParameterLayout(rateBounds(step), ProductionCurveSettings.shape(step), start);
    boolean midYear = step.get(TIMING) == Timing.MIDDLE;
    boolean weighted = step.get(WEIGHTING) == Weighting.ESTIMATED;
    OptionalDouble leastSe = weighted ? OptionalDouble.of(LEAST_SE) : OptionalDouble.empty();
    boolean relative = step.get(RESIDUALS) == Residuals.RELATIVE;
    return switch (step.get(METHOD)) {
      case OBSERVATION_ERROR -> new ObservationErrorEstimator(unknowns, midYear, leastSe);
      case EFFORT_DRIVEN ->
          new EffortDrivenEstimator(unknowns, step.get(START).isEmpty(), relative);
      case SCHNUTE -> new SchnuteEstimator();
    };
  }
}
