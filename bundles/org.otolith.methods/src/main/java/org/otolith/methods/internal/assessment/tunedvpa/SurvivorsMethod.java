package org.otolith.methods.internal.assessment.tunedvpa;

import java.util.Optional;
import java.util.Set;
import org.otolith.api.fit.AgeFitResults;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.core.internal.assessment.tunedvpa.DoubledaySurvivorsEstimator;
import org.otolith.core.internal.optim.SearchSettings;
import org.otolith.core.stock.CatchEquation;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.vpa.PopeLimit;
import org.otolith.methods.internal.assessment.vpa.VpaMethod;
import org.otolith.methods.internal.shared.fit.FitSettings;
import org.otolith.methods.internal.shared.fit.RepeatableAgeFit;
import org.otolith.methods.internal.shared.fit.ResidualResults;
import org.otolith.methods.internal.shared.fit.TunedVpaResults;
import org.otolith.methods.internal.shared.index.IndexCohortConsistency;
import org.otolith.methods.internal.shared.index.IndexSettings;
import org.otolith.methods.internal.shared.stock.AssembledStock;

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
  private static final TableSpec SURVIVORS =
      DECLARED.table(
          "survivors",
          "Survivors",
          "The estimated numbers on 1 January after the last catch. Their standard error takes the"
              + " calibration as exact.",
          ColumnSpec.AGE,
          ColumnSpec.value("survivors", Unit.THOUSANDS),
          ColumnSpec.value("se", Unit.THOUSANDS),
          ColumnSpec.value("observations"));

  public SurvivorsMethod() {
    super(
        "survivors",
        "Doubleday's survivors method: a cohort analysis whose survivors are means of what the"
            + " indices imply.",
        RepeatableAgeFit.DECLARED,
        IndexSettings.SETTING,
        DECLARED,
        CohortStartSettings.DECLARED,
        VpaMethod.PLUS_GROUP_RATIO,
        TunedVpaResults.DECLARED,
        ResidualResults.DECLARED,
        IndexCohortConsistency.DECLARED);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    AssembledStock data = FitSettings.stock(settings, 2, problems);
    Stock stock = data.stock();
    AssessmentData observed =
        new AssessmentData(
            stock,
            IndexSettings.atTrueAges(
                settings.get(IndexSettings.SETTING),
                settings.place(IndexSettings.SETTING),
                stock,
                problems));
    if (settings.get(YEARS).filter(years -> !stock.years().contains(years)).isPresent()) {
      problems.error(
          "outside-data",
          settings.place(YEARS),
          "the stock has years %s only; choose within those",
          stock.years());
    }
    DoubledaySurvivorsEstimator method =
        new DoubledaySurvivorsEstimator(
            CohortStartSettings.of(settings, stock, CatchEquation.POPE, problems),
            settings.get(YEARS),
            settings.get(SEASONS));
    return progress -> {
      DoubledaySurvivorsEstimator.Fit found =
          method.calibrate(observed, new SearchSettings(progress::poll, true));
      RepeatableAgeFit fit = new RepeatableAgeFit(data, observed, method, found.tuned().estimate());
      TableRows rows = SURVIVORS.rows();
      found
          .survivors()
          .forEach(one -> rows.add(one.age(), one.numbers(), one.se(), one.observations()));
      Result.Builder result = AgeFitResults.of(fit.assuming(found.assumedRecruits())).table(rows);
      TunedVpaResults.add(fit, found.tuned(), result);
      CohortStartSettings.remark(
          stock,
          found.survivors().stream().map(DoubledaySurvivorsEstimator.Survivor::age).toList(),
          method.constraints(),
          result);
      PopeLimit.check(fit.population(), Set.of())
          .ifPresent(caution -> result.remark(caution.message() + "."));
      IndexCohortConsistency.add(observed.indices(), result);
      return result.build();
    };
  }
}
