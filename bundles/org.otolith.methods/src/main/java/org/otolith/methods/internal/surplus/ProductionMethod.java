package org.otolith.methods.internal.surplus;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import org.otolith.core.internal.surplus.EffortDriven;
import org.otolith.core.internal.surplus.History;
import org.otolith.core.internal.surplus.ObservationError;
import org.otolith.core.internal.surplus.Schnute;
import org.otolith.core.internal.surplus.SurplusEstimator;
import org.otolith.core.internal.surplus.Unknowns;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Computation;
import org.otolith.engine.internal.method.Declaration;
import org.otolith.engine.internal.method.Method;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.result.Result;
import org.otolith.methods.internal.fit.Messages;
import org.otolith.methods.internal.fit.ModelResults;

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
              Types.number(Bounds.between(0.01, 3))
                  .map(OptionalDouble::of)
                  .or(Types.word(Map.of("estimated", OptionalDouble.empty()))),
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
      Stability.declare(
              ModelResults.declareSearch(
                  ProductionFigures.declare(
                      ProductionTables.declare(
                          Declaration.of(
                                  "production",
                                  "Schaefer, Fox and Pella-Tomlinson models, fitted to the catch"
                                      + " and to indices or effort.")
                              .settings(
                                  Histories.CATCH,
                                  Histories.INDEX,
                                  Histories.EFFORT,
                                  Curves.CURVE,
                                  METHOD,
                                  Curves.SHAPE,
                                  START,
                                  TIMING,
                                  WEIGHTING,
                                  RESIDUALS,
                                  Histories.AREA,
                                  Histories.YEARS)))))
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
              ModelResults.SEARCH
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
          .tables(Acceptance.TABLE)
          .gives(ProductionFit.KIND)
          .build();

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    Way way = settings.get(METHOD);
    refuseUnused(settings, way, problems);
    SurplusEstimator estimator = estimator(settings, way);
    History history = Histories.read(settings, estimator, problems);
    history.years().stream()
        .filter(year -> way == Way.SCHNUTE && !(history.rate(year) > 0))
        .findFirst()
        .ifPresent(
            year -> {
              throw new ProblemException(
                  "missing-value",
                  settings.place(Histories.CATCH),
                  "there is no catch rate in %s, and Schnute's regression needs each; give an"
                      + " index, or choose other years",
                  year);
            });
    Optional<Settings> monteCarlo = settings.blocks(Stability.BLOCK).stream().findFirst();
    monteCarlo.ifPresent(block -> Stability.check(block, history, problems));

    return progress ->
        Messages.located(
            settings,
            () -> {
              ProductionFit fit = new ProductionFit(estimator.fit(history, progress::poll));
              Result.Builder result = Result.builder().product(fit);
              new ProductionTables(fit, result).write();
              new ProductionFigures(fit, result).write();
              ModelResults.search(fit.model().minimum(), result);
              Acceptance.write(fit.model(), result);
              if (settings.get(Stability.SPLIT)) {
                new Stability(fit.model()).split(result, progress);
              }
              monteCarlo.ifPresent(
                  block ->
                      new Stability(fit.model()).monteCarlo(block, settings, result, progress));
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
    if (way == Way.SCHNUTE && step.get(Curves.CURVE) != Curves.Curve.SCHAEFER) {
      problems.error(
          "conflicting-settings",
          step.place(Curves.CURVE),
          "Schnute's regression is for Schaefer's curve alone; use that, or another method");
    }
    problems.stopOnErrors();
  }

  private static SurplusEstimator estimator(Settings step, Way way) {
    Unknowns unknowns =
        new Unknowns(Curves.shape(step), step.get(START).orElse(OptionalDouble.of(1)));
    return switch (way) {
      case OBSERVATION_ERROR ->
          new ObservationError(
              unknowns,
              step.get(TIMING) == Timing.MIDDLE,
              step.get(WEIGHTING) == Weighting.ESTIMATED
                  ? OptionalDouble.of(LEAST_SE)
                  : OptionalDouble.empty());
      case EFFORT_DRIVEN ->
          new EffortDriven(
              unknowns, step.get(START).isEmpty(), step.get(RESIDUALS) == Residuals.RELATIVE);
      case SCHNUTE -> new Schnute();
    };
  }
}
