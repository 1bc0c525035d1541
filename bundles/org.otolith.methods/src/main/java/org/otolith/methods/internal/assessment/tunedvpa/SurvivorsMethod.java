package org.otolith.methods.internal.assessment.tunedvpa;

import java.util.List;
import java.util.Optional;
import org.otolith.api.fit.AgeFitResults;
import org.otolith.api.fit.StockData;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnOf;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableOf;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.core.internal.assessment.tunedvpa.CohortStartRules;
import org.otolith.core.internal.assessment.tunedvpa.DoubledaySurvivorsEstimator;
import org.otolith.core.internal.assessment.tunedvpa.DoubledaySurvivorsEstimator.Survivor;
import org.otolith.core.internal.optim.OptimizerSettings;
import org.otolith.core.stock.CatchEquation;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.methods.internal.shared.fit.FitSettings;
import org.otolith.methods.internal.shared.fit.RepeatableAgeFit;
import org.otolith.methods.internal.shared.fit.ResidualResults;
import org.otolith.methods.internal.shared.fit.TunedVpaResults;
import org.otolith.methods.internal.shared.index.IndexCohortConsistency;
import org.otolith.methods.internal.shared.index.IndexSettings;
import org.otolith.methods.internal.shared.vpa.PopeLimitWarnings;

/** Doubleday's calibration of survivors. */
public final class SurvivorsMethod extends Method {
  private static final Declarations DECLARED = new Declarations();
  private static final Setting<Optional<Span>> YEARS =
      DECLARED.optional(
          "calibration_years",
          SettingTypes.RANGE,
          "all but the last two",
          "The block of years, in which the VPA has converged, that calibrates the indices.");
  private static final Setting<Boolean> SEASONS =
      DECLARED.flag(
          "seasons",
          false,
          "Whether an index is compared with the mean numbers of its own season, and not with those"
              + " at mid-year.");
  private static final TableOf<Survivor> SURVIVORS =
      DECLARED.table(
          "survivors",
          "Survivors",
          "The estimated numbers on 1 January after the last catch. Their standard error takes the"
              + " calibration as exact.",
          ColumnOf.key("age", Survivor::age),
          ColumnOf.value("survivors", Unit.THOUSANDS, Survivor::numbers),
          ColumnOf.value("se", Unit.THOUSANDS, Survivor::se),
          ColumnOf.value("observations", Survivor::observations));

  public SurvivorsMethod() {
    super(
        "survivors",
        "Doubleday's survivors method: a cohort analysis whose survivors are means of what the"
            + " indices imply.",
        RepeatableAgeFit.DECLARED,
        IndexSettings.SETTING,
        DECLARED,
        CohortStartSettings.DECLARED,
        TunedVpaResults.DECLARED,
        ResidualResults.DECLARED,
        IndexCohortConsistency.DECLARED);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    StockData data = FitSettings.stock(settings, 2, problems);
    Stock stock = data.stock();
    AssessmentData observed = IndexSettings.atTrueAges(settings, stock, problems);
    if (!settings.get(YEARS).map(stock.years()::contains).orElse(true)) {
      problems.error(
          "outside-data",
          settings.place(YEARS),
          "the stock has years %s only; choose within those",
          stock.years());
    }
    CohortStartRules rules =
        CohortStartSettings.read(settings, stock, CatchEquation.POPE, problems);
    DoubledaySurvivorsEstimator estimator =
        new DoubledaySurvivorsEstimator(rules, settings.get(YEARS), settings.get(SEASONS));
    return progress -> {
      DoubledaySurvivorsEstimator.Fit found =
          estimator.calibrate(observed, new OptimizerSettings(progress::poll, true));
      RepeatableAgeFit fit =
          new RepeatableAgeFit(data, observed, estimator, found.tuned().estimate());
      Result.Builder result = AgeFitResults.of(fit.assuming(found.assumedRecruits()));
      TunedVpaResults.add(fit, found.tuned(), result.table(SURVIVORS, found.survivors()));
      List<Integer> ages = found.survivors().stream().map(Survivor::age).toList();
      CohortStartSettings.remark(stock, ages, rules, result);
      PopeLimitWarnings.remark(fit.population(), result);
      IndexCohortConsistency.add(observed.indices(), result);
      return result.build();
    };
  }
}
