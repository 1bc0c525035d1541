package org.otolith.methods.internal.assessment.surplusproduction;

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
import org.otolith.core.internal.assessment.surplusproduction.SchnuteEstimator;
import org.otolith.core.internal.assessment.surplusproduction.SurplusProductionEstimator;
import org.otolith.methods.internal.shared.fit.FailedReplicates;
import org.otolith.methods.internal.shared.fit.LeastSquaresResults;

/** Surplus production models that do not presume an equilibrium. */
public final class ProductionMethod extends Method {

  private enum Way {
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

  private static final Setting<Way> METHOD =
      DECLARED.word("method", Way.OBSERVATION_ERROR, "How it is fitted.");
  private static final Setting<Optional<OptionalDouble>> START =
      DECLARED.optional(
          "start",
          SettingTypes.number(Bounds.between(0.01, 3))
              .map(OptionalDouble::of)
              .or(SettingTypes.word(Map.of("estimated", OptionalDouble.empty()))),
          "1, or for effort_driven the first catch rate over q",
          "The first biomass, as a share of K.");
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
        CatchAndIndexReader.EFFORT,
        ProductionCurveSettings.DECLARED,
        DECLARED,
        ProductionFitStability.DECLARED,
        ProductionTables.DECLARED,
        ProductionFitWarnings.TABLE,
        LeastSquaresResults.DECLARED,
        FailedReplicates.DECLARED,
        ProductionFigures.DECLARED,
        Fit.kind(SurplusProductionFit.class));
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    Way way = settings.get(METHOD);
    refuseUnused(settings, way, problems);
    SurplusProductionEstimator estimator = estimator(settings, way);
    CatchAndIndexSeries history = CatchAndIndexReader.read(settings, estimator, problems);
    history.years().stream()
        .filter(year -> way == Way.SCHNUTE && !(history.rate(year) > 0))
        .findFirst()
        .ifPresent(
            year -> {
              throw new ProblemException(
                  "missing-value",
                  settings.place(CatchAndIndexReader.CATCH),
                  "there is no catch rate in %s, and Schnute's regression needs each; give an"
                      + " index, or choose other years",
                  year);
            });
    Optional<Settings> monteCarlo = settings.block(ProductionFitStability.BLOCK);
    monteCarlo.ifPresent(block -> ProductionFitStability.check(block, history, problems));

    return progress -> {
      SurplusProductionFit fit = new SurplusProductionFit(estimator.fit(history, progress::poll));
      Result.Builder result = Result.builder().product(fit);
      new ProductionTables(fit, result).write();
      new ProductionFigures(fit, result).write();
      LeastSquaresResults.search(fit.model().minimum(), result);
      ProductionFitWarnings.write(fit.model(), result);
      if (settings.get(ProductionFitStability.SPLIT)) {
        new ProductionFitStability(fit.model()).split(result, progress);
      }
      monteCarlo.ifPresent(
          block ->
              new ProductionFitStability(fit.model())
                  .monteCarlo(block, settings, result, progress));
      if (way != Way.OBSERVATION_ERROR && history.efforts().isEmpty()) {
        result.remark(
            "The effort is the catch over the index, so the two are not independent, and"
                + " the correlation flatters the fit.");
      }
      return result.build();
    };
  }

  private static void refuseUnused(Settings step, Way way, Problems problems) {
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
    refuse.accept(START, step.get(START).isPresent() && way == Way.SCHNUTE);
    refuse.accept(TIMING, step.get(TIMING) != Timing.START && way != Way.OBSERVATION_ERROR);
    refuse.accept(
        WEIGHTING, step.get(WEIGHTING) != Weighting.EQUAL && way != Way.OBSERVATION_ERROR);
    refuse.accept(RESIDUALS, step.get(RESIDUALS) != Residuals.PLAIN && way != Way.EFFORT_DRIVEN);
    if (way == Way.SCHNUTE
        && step.get(ProductionCurveSettings.CURVE) != ProductionCurveSettings.Curve.SCHAEFER) {
      problems.error(
          "conflicting-settings",
          step.place(ProductionCurveSettings.CURVE),
          "Schnute's regression is for Schaefer's curve alone; use that, or another method");
    }
    problems.stopOnErrors();
  }

  private static SurplusProductionEstimator estimator(Settings step, Way way) {
    ProductionParameterLayout unknowns =
        new ProductionParameterLayout(
            ProductionCurveSettings.shape(step), step.get(START).orElse(OptionalDouble.of(1)));
    return switch (way) {
      case OBSERVATION_ERROR ->
          new ObservationErrorEstimator(
              unknowns,
              step.get(TIMING) == Timing.MIDDLE,
              step.get(WEIGHTING) == Weighting.ESTIMATED
                  ? OptionalDouble.of(LEAST_SE)
                  : OptionalDouble.empty());
      case EFFORT_DRIVEN ->
          new EffortDrivenEstimator(
              unknowns, step.get(START).isEmpty(), step.get(RESIDUALS) == Residuals.RELATIVE);
      case SCHNUTE -> new SchnuteEstimator();
    };
  }
}
