package org.otolith.methods.internal.assessment.surplusproduction;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import org.otolith.api.declare.SettingTypes;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declaration;
import org.otolith.api.method.Method;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.Settings;
import org.otolith.core.internal.assessment.surplusproduction.CatchAndIndexSeries;
import org.otolith.core.internal.assessment.surplusproduction.EffortDrivenEstimator;
import org.otolith.core.internal.assessment.surplusproduction.ObservationErrorEstimator;
import org.otolith.core.internal.assessment.surplusproduction.ProductionParameterLayout;
import org.otolith.core.internal.assessment.surplusproduction.SchnuteEstimator;
import org.otolith.core.internal.assessment.surplusproduction.SurplusProductionEstimator;
import org.otolith.methods.internal.shared.fit.CoreProblemLocator;
import org.otolith.methods.internal.shared.fit.LeastSquaresResults;

/** Surplus production models that do not presume an equilibrium. */
public final class ProductionMethod implements Method {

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

  private static final Setting<Way> METHOD =
      Setting.word("method", Way.OBSERVATION_ERROR, "How it is fitted.");
  private static final Setting<Optional<OptionalDouble>> START =
      Setting.optional(
              "start",
              SettingTypes.number(Bounds.between(0.01, 3))
                  .map(OptionalDouble::of)
                  .or(SettingTypes.word(Map.of("estimated", OptionalDouble.empty()))),
              "The first biomass, as a share of K.")
          .whenUnset("1, or for effort_driven the first catch rate over q");
  private static final Setting<Timing> TIMING =
      Setting.word(
          "timing",
          Timing.START,
          "With observation error: whether an index follows the biomass on 1 January, or the mean"
              + " of that and the next.");
  private static final Setting<Weighting> WEIGHTING =
      Setting.word(
          "weighting",
          Weighting.EQUAL,
          "With observation error: whether each index is weighted by its own residual variance,"
              + " down to 0.05 squared.");
  private static final Setting<Residuals> RESIDUALS =
      Setting.word(
          "residuals",
          Residuals.PLAIN,
          "For effort_driven: whether each is divided by its fitted catch.");

  private static final Declaration DECLARATION =
      ProductionFitStability.declare(
              LeastSquaresResults.declareSearch(
                  ProductionFigures.declare(
                      ProductionTables.declare(
                          Declaration.of(
                                  "production",
                                  "Schaefer, Fox and Pella-Tomlinson models, fitted to the catch"
                                      + " and to indices or effort.")
                              .settings(
                                  CatchAndIndexReader.CATCH,
                                  CatchAndIndexReader.INDEX,
                                  CatchAndIndexReader.EFFORT,
                                  ProductionCurveSettings.CURVE,
                                  METHOD,
                                  ProductionCurveSettings.SHAPE,
                                  START,
                                  TIMING,
                                  WEIGHTING,
                                  RESIDUALS,
                                  CatchAndIndexReader.AREA,
                                  CatchAndIndexReader.YEARS)))))
          .details(
              "Surplus production is `r B (1 - (B / K)^(n - 1)) / (n - 1)`, which at n = 1 is Fox's"
                  + " `r B ln(K / B)`. So FMSY is r / n, and Rivard's r is this r over n - 1."
                  + " Biomass is in tonnes, and q is for that unit.",
              "`observation_error` steps by years: the next biomass is this one, plus its surplus,"
                  + " less the catch. F is the catch over the biomass on 1 January. Each index is q"
                  + " times the biomass with lognormal error; it may have gaps, and with `timing ="
                  + " start` it may run a year past the catch. With an r of 2 or more these steps"
                  + " swing of themselves and can follow the noise, so that fails a check.",
              "`effort_driven` is continuous, with F = q x effort, and fits the catches. The"
                  + " biomass is exact and the catch is integrated by Gauss's rule. Rivard's text"
                  + " has relative residuals, but his results are those of plain ones. In `rss` and"
                  + " `mean_square`, plain residuals are divided by the largest catch.",
              "`schnute` regresses the change in ln catch rate on the mean effort and the mean rate"
                  + " of each two years, for Schaefer's curve alone. Its biomass on 1 January is"
                  + " the geometric mean of the two rates around it, over q. A coefficient that is"
                  + " not above 0 is an error.",
              LeastSquaresResults.SEARCH
                  + " The starts are the best guesses among slow, middling and fast stocks."
                  + " Schnute's regression has one minimum, and needs one start.",
              "`retrospective`, `bootstrap`, `sensitivity`, `compare` and `forecast` take this fit."
                  + " They call its F `fbar`.")
          .cite(
              "Rivard, D. 1988. Biological production and production models. CAFSAC Research"
                  + " Document 88/61: 44-110.",
              "Walter, G.G. 1976. Non-equilibrium regulation of fisheries. ICNAF Selected Papers"
                  + " 1.")
          .example(
              "production dynamic { catch = wg.landings  effort = csv(\"data/effort.csv\")  method"
                  + " = schnute }")
          .tables(ProductionFitWarnings.TABLE)
          .gives(SurplusProductionFit.KIND)
          .build();

  @Override
  public Declaration declaration() {
    return DECLARATION;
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
    Optional<Settings> monteCarlo =
        settings.blocks(ProductionFitStability.BLOCK).stream().findFirst();
    monteCarlo.ifPresent(block -> ProductionFitStability.check(block, history, problems));

    return progress ->
        CoreProblemLocator.located(
            settings,
            () -> {
              SurplusProductionFit fit =
                  new SurplusProductionFit(estimator.fit(history, progress::poll));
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
            });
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
