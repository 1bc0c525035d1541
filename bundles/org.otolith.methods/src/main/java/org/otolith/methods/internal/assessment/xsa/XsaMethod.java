package org.otolith.methods.internal.assessment.xsa;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.otolith.api.fit.StockData;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.core.internal.assessment.tunedvpa.XsaEstimator;
import org.otolith.core.stock.CatchEquation;
import org.otolith.core.stock.Span;
import org.otolith.core.xsa.Xsa;
import org.otolith.core.xsa.XsaFit;
import org.otolith.core.xsa.XsaSettings;
import org.otolith.methods.internal.shared.fit.FitSettings;
import org.otolith.methods.internal.shared.fit.RepeatableAgeFit;
import org.otolith.methods.internal.shared.index.IndexCohortConsistency;
import org.otolith.methods.internal.shared.index.IndexSettings;

/** Extended Survivors Analysis. */
public final class XsaMethod extends Method {
  private static final SettingType<Integer> COUNT = SettingTypes.WHOLE;
  private static final Declarations DECLARED = new Declarations();
  private static final Setting<Optional<Integer>> POWER_UP_TO =
      DECLARED.number(
          "power_up_to",
          COUNT.orNone(),
          0,
          "The oldest recruit age: up to it, an index is a power of the numbers (FLXSA's rage).");
  private static final Setting<Integer> Q_PLATEAU =
      DECLARED.number(
          "q_plateau",
          COUNT,
          10,
          "The age whose catchability older ages share, brought within the true ages (qage).");
  private static final Setting<Double> MIN_SE =
      DECLARED.number(
          "min_se",
          SettingTypes.NOT_NEGATIVE,
          0.3,
          "The least standard error of a fleet's estimate (min.nse).");
  private static final Setting<Optional<Double>> F_SHRINK_SE =
      DECLARED.number(
          "f_shrink_se",
          SettingTypes.POSITIVE.orNone(),
          0.5,
          "The standard error of the mean F to which terminal F is shrunk (fse); none for no"
              + " shrinkage.");
  private static final Setting<Integer> F_SHRINK_YEARS =
      DECLARED.number(
          "f_shrink_years", COUNT, 5, "The years in that mean, for the last year (shk.yrs).");
  private static final Setting<Integer> F_SHRINK_AGES =
      DECLARED.number(
          "f_shrink_ages", COUNT, 5, "The ages in that mean, for the oldest true age (shk.ages).");
  private static final Setting<Boolean> POPULATION_SHRINK =
      DECLARED.flag(
          "population_shrink",
          true,
          "Whether survivors of the recruit ages are shrunk to the population mean (shk.n).");
  private static final Setting<Integer> TAPER_YEARS =
      DECLARED.number(
          "taper_years",
          SettingTypes.COUNT,
          20,
          "The years of tuning data that have any weight (tsrange).");
  private static final Setting<Integer> TAPER_POWER =
      DECLARED.number(
          "taper_power",
          COUNT,
          3,
          "The shape of the taper: 0 flat, 1 linear, 2 bisquare, 3 tricubic (tspower).");
  static final Setting<CatchEquation> EQUATION =
      DECLARED.word(
          "equation",
          CatchEquation.POPE,
          "The exact catch equation, or Pope's approximation (vpa).");
  static final Setting<Optional<Double>> TOLERANCE =
      DECLARED.optional(
          "tolerance",
          SettingTypes.NOT_NEGATIVE,
          "Stops by FLXSA's rule instead: when the mean squared change in last-year F over two"
              + " iterations is at most this (tol).");
  static final Setting<Integer> MAX_ITERATIONS =
      DECLARED.number(
          "max_iterations", SettingTypes.COUNT, 10_000, "Stops here, converged or not (maxit).");

  public XsaMethod() {
    super(
        "xsa",
        "Extended Survivors Analysis: a VPA tuned to indices at age.",
        RepeatableAgeFit.DECLARED,
        IndexSettings.SETTING,
        DECLARED,
        XsaResults.DECLARED,
        IndexCohortConsistency.DECLARED);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    StockData data = FitSettings.stock(settings, problems);
    AssessmentData observed = IndexSettings.atTrueAges(settings, data.stock(), problems);
    checkPlateau(settings, data.stock().trueAges(), problems);
    problems.stopOnErrors();
    XsaEstimator estimator = new XsaEstimator(coreSettings(settings), settings.get(TAPER_YEARS));
    Xsa xsa = estimator.pose(observed);
    return progress -> {
      XsaFit found = xsa.fit(iteration -> progress.report("iteration " + iteration));
      RepeatableAgeFit fit =
          new RepeatableAgeFit(data, observed, estimator, estimator.estimate(observed, found));
      return XsaResults.of(fit, found, settings);
    };
  }

  private static void checkPlateau(Settings settings, Span ages, Problems problems) {
    int asked = settings.get(Q_PLATEAU);
    int plateau = Math.max(ages.first(), Math.min(ages.last(), asked));
    if (plateau != asked && settings.isWritten(Q_PLATEAU)) {
      problems.warn(
          "plateau-moved",
          settings.place(Q_PLATEAU),
          "the stock's true ages are %s, so the plateau is put at age %s; choose within those",
          ages,
          plateau);
    } else if (plateau != asked) {
      problems.note(
          "default-taken",
          settings.place(),
          "the default q_plateau of %s is outside the true ages %s, so the plateau is at age %s",
          asked,
          ages,
          plateau);
    }
    if (settings.get(POWER_UP_TO).filter(age -> age >= plateau).isPresent()) {
      problems.error(
          "conflicting-settings",
          settings.place(settings.isWritten(POWER_UP_TO) ? POWER_UP_TO : Q_PLATEAU),
          "power_up_to must be below the plateau, which is at age %s; lower it, or raise q_plateau",
          plateau);
    }
  }

  private static XsaSettings coreSettings(Settings settings) {
    OptionalDouble fShrinkSe =
        settings.get(F_SHRINK_SE).map(OptionalDouble::of).orElse(OptionalDouble.empty());
    XsaSettings.Builder builder =
        XsaSettings.builder()
            .powerUpTo(settings.get(POWER_UP_TO).map(OptionalInt::of).orElse(OptionalInt.empty()))
            .catchabilityPlateau(settings.get(Q_PLATEAU))
            .minSe(settings.get(MIN_SE))
            .shrinkF(fShrinkSe, settings.get(F_SHRINK_YEARS), settings.get(F_SHRINK_AGES))
            .shrinkPopulation(settings.get(POPULATION_SHRINK))
            .taper(settings.get(TAPER_YEARS), settings.get(TAPER_POWER))
            .equation(settings.get(EQUATION));
    if (settings.isWritten(MAX_ITERATIONS)) {
      builder.maxIterations(settings.get(MAX_ITERATIONS));
    }
    settings.get(TOLERANCE).ifPresent(builder::tolerance);
    return builder.build();
  }
}
