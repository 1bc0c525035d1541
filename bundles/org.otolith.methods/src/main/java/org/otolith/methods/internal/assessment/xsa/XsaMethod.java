package org.otolith.methods.internal.assessment.xsa;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.otolith.api.declare.SettingTypes;
import org.otolith.api.internal.value.Value;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declaration;
import org.otolith.api.method.Method;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.Settings;
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.core.stock.CatchEquation;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.xsa.Xsa;
import org.otolith.core.xsa.XsaFit;
import org.otolith.core.xsa.XsaSettings;
import org.otolith.methods.internal.shared.fit.AgeFitResults;
import org.otolith.methods.internal.shared.fit.AgeStructuredFit;
import org.otolith.methods.internal.shared.fit.CoreProblemLocator;
import org.otolith.methods.internal.shared.index.IndexSettings;
import org.otolith.methods.internal.shared.stock.AssembledStock;

/** Extended Survivors Analysis. */
public final class XsaMethod implements Method {
  private static final SettingType<Integer> COUNT = SettingTypes.whole(Bounds.NOT_NEGATIVE);

  private static final Setting<Optional<Integer>> POWER_UP_TO =
      Setting.withDefault(
          "power_up_to",
          COUNT.orNone(),
          Value.of(0),
          "The oldest recruit age: up to it, an index is a power of the numbers (FLXSA's rage).");
  private static final Setting<Integer> Q_PLATEAU =
      Setting.withDefault(
          "q_plateau",
          COUNT,
          Value.of(10),
          "The age whose catchability older ages share, brought within the true ages (qage).");
  private static final Setting<Double> MIN_SE =
      Setting.withDefault(
          "min_se",
          SettingTypes.number(Bounds.NOT_NEGATIVE),
          Value.of(0.3),
          "The least standard error of a fleet's estimate (min.nse).");
  private static final Setting<Optional<Double>> F_SHRINK_SE =
      Setting.withDefault(
          "f_shrink_se",
          SettingTypes.number(Bounds.POSITIVE).orNone(),
          Value.of(0.5),
          "The standard error of the mean F to which terminal F is shrunk (fse); none for no"
              + " shrinkage.");
  private static final Setting<Integer> F_SHRINK_YEARS =
      Setting.withDefault(
          "f_shrink_years",
          COUNT,
          Value.of(5),
          "The years in that mean, for the last year (shk.yrs).");
  private static final Setting<Integer> F_SHRINK_AGES =
      Setting.withDefault(
          "f_shrink_ages",
          COUNT,
          Value.of(5),
          "The ages in that mean, for the oldest true age (shk.ages).");
  private static final Setting<Boolean> POPULATION_SHRINK =
      Setting.withDefault(
          "population_shrink",
          SettingTypes.FLAG,
          new Value.Flag(true),
          "Whether survivors of the recruit ages are shrunk to the population mean (shk.n).");
  private static final Setting<Integer> TAPER_YEARS =
      Setting.withDefault(
          "taper_years",
          SettingTypes.whole(Bounds.atLeast(1)),
          Value.of(20),
          "The years of tuning data that have any weight (tsrange).");
  private static final Setting<Integer> TAPER_POWER =
      Setting.withDefault(
          "taper_power",
          COUNT,
          Value.of(3),
          "The shape of the taper: 0 flat, 1 linear, 2 bisquare, 3 tricubic (tspower).");
  static final Setting<CatchEquation> EQUATION =
      Setting.word(
          "equation",
          CatchEquation.POPE,
          "The exact catch equation, or Pope's approximation (vpa).");
  static final Setting<Optional<Double>> TOLERANCE =
      Setting.optional(
          "tolerance",
          SettingTypes.number(Bounds.NOT_NEGATIVE),
          "Stops by FLXSA's rule instead: when the mean squared change in last-year F over two"
              + " iterations is at most this (tol).");
  static final Setting<Integer> MAX_ITERATIONS =
      Setting.withDefault(
          "max_iterations",
          SettingTypes.whole(Bounds.atLeast(1)),
          Value.of(10_000),
          "Stops here, converged or not (maxit).");

  private static final Declaration DECLARATION =
      XsaResults.declare(
              AgeFitResults.declare(
                  "xsa", "Extended Survivors Analysis: a VPA tuned to indices at age."))
          .details(
              "The survivors of each cohort at the end of its last cell are found by iteration."
                  + " Each iteration works the cohorts back from their survivors, moves each index"
                  + " to 1 January, calibrates it against the numbers, and takes new survivors as a"
                  + " weighted geometric mean of the fleets' estimates and the shrinkage means. A"
                  + " fleet's estimate has the weight `taper / (max(se, min_se)^2 exp(F summed to"
                  + " the cohort's end))`. The taper is `(1 - (d /"
                  + " taper_years)^taper_power)^taper_power` for data d years before the last.",
              "The steps and defaults are those of FLXSA 2.6.6, with these differences. The"
                  + " iteration goes on until no survivors change by more than 1e-12 of themselves,"
                  + " whereas FLXSA stops at `tolerance = 1e-9` or `max_iterations = 30`, which can"
                  + " leave errors of 100%. A stock without a plus group has none. A zero catch"
                  + " gives an F of exactly 0, which no shrinkage mean counts. A series too short"
                  + " for a standard error is left out with a warning.",
              "Once its steps are small and shrinking, the iteration is accelerated by Anderson's"
                  + " method, and falls back to plain steps if that fails. It takes plain steps"
                  + " throughout if `tolerance` or `max_iterations` is written, or if a series of"
                  + " the power model has under five years, since the path then matters. Every fit,"
                  + " in a bootstrap too, starts from survivors equal to the terminal catches: with"
                  + " little shrinkage and a low `min_se`, other starts can end at other"
                  + " solutions.",
              "An index counts where it is above 0 and within the stock's years and true ages; the"
                  + " rest is reported. The power model starts at the sixth iteration and needs"
                  + " five years. The plus group takes the F and M of the oldest true age, and its"
                  + " numbers from its own catch.",
              "A fit that did not converge gives its results, with a warning that marks every"
                  + " table, figure and later step.")
          .cite(
              "Shepherd, J.G. 1999. ICES Journal of Marine Science 56: 584-591.",
              "Darby, C.D. and S. Flatman. 1994. VPA version 3.1 user guide.")
          .example(
"""
xsa fit {
  stock       = cod
  indices     = [tuning["Spring survey"], tuning["Autumn survey"][age = 1..3]]
  q_plateau   = 5
  f_shrink_se = 2
}
""")
          .settings(
              IndexSettings.SETTING,
              POWER_UP_TO,
              Q_PLATEAU,
              MIN_SE,
              F_SHRINK_SE,
              F_SHRINK_YEARS,
              F_SHRINK_AGES,
              POPULATION_SHRINK,
              TAPER_YEARS,
              TAPER_POWER,
              EQUATION,
              TOLERANCE,
              MAX_ITERATIONS)
          .build();

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    AssembledStock data = AgeFitResults.stock(settings, problems);
    Stock stock = data.stock();
    AssessmentData observed =
        new AssessmentData(
            stock,
            IndexSettings.atTrueAges(
                settings.get(IndexSettings.SETTING),
                settings.place(IndexSettings.SETTING),
                stock,
                problems));
    checkPlateau(settings, stock.trueAges(), problems);
    problems.stopOnErrors();
    XsaEstimator estimator = new XsaEstimator(posed(settings), settings.get(TAPER_YEARS));
    Xsa xsa = CoreProblemLocator.located(settings, () -> estimator.pose(observed));
    return progress -> {
      XsaFit fit =
          CoreProblemLocator.located(
              settings, () -> xsa.fit(iteration -> progress.report("iteration " + iteration)));
      return XsaResults.of(
          new AgeStructuredFit(data, observed, estimator, estimator.estimate(observed, fit)),
          fit,
          settings);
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

  private static XsaSettings posed(Settings settings) {
    XsaSettings.Builder builder =
        XsaSettings.builder()
            .powerUpTo(settings.get(POWER_UP_TO).map(OptionalInt::of).orElse(OptionalInt.empty()))
            .catchabilityPlateau(settings.get(Q_PLATEAU))
            .minSe(settings.get(MIN_SE))
            .shrinkF(
                settings.get(F_SHRINK_SE).map(OptionalDouble::of).orElse(OptionalDouble.empty()),
                settings.get(F_SHRINK_YEARS),
                settings.get(F_SHRINK_AGES))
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
