package org.otolith.methods.internal.assessment.tunedvpa;

import java.util.Optional;
import java.util.Set;
import org.otolith.api.declare.SettingTypes;
import org.otolith.api.internal.value.Value;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declaration;
import org.otolith.api.method.Method;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.core.internal.assessment.tunedvpa.DoubledaySurvivorsEstimator;
import org.otolith.core.internal.optim.SearchSettings;
import org.otolith.core.stock.CatchEquation;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.vpa.PopeLimit;
import org.otolith.methods.internal.assessment.vpa.VpaMethod;
import org.otolith.methods.internal.shared.fit.AgeFitResults;
import org.otolith.methods.internal.shared.fit.AgeStructuredFit;
import org.otolith.methods.internal.shared.fit.CoreProblemLocator;
import org.otolith.methods.internal.shared.fit.TunedVpaResults;
import org.otolith.methods.internal.shared.index.IndexCohortConsistency;
import org.otolith.methods.internal.shared.index.IndexSettings;
import org.otolith.methods.internal.shared.output.Citations;
import org.otolith.methods.internal.shared.stock.AssembledStock;

/** Doubleday's calibration of survivors. */
public final class SurvivorsMethod implements Method {
  private static final Setting<Optional<Span>> YEARS =
      Setting.optional(
              "calibration_years",
              SettingTypes.RANGE,
              "The block of years, in which the VPA has converged, that calibrates the indices.")
          .whenUnset("all but the last two");
  private static final Setting<Boolean> SEASONS =
      Setting.withDefault(
          "seasons",
          SettingTypes.FLAG,
          new Value.Flag(false),
          "Whether an index is compared with the mean numbers of its own season, and not with those"
              + " at mid-year.");
  private static final TableSpec SURVIVORS =
      TableSpec.of(
          "survivors",
          "Survivors",
          "The estimated numbers on 1 January after the last catch. Their standard error takes the"
              + " calibration as exact.",
          ColumnSpec.AGE,
          ColumnSpec.value("survivors", Unit.THOUSANDS),
          ColumnSpec.value("se", Unit.THOUSANDS),
          ColumnSpec.value("observations"));

  private static final Declaration DECLARATION =
      IndexCohortConsistency.declare(
              TunedVpaResults.declare(
                  AgeFitResults.declare(
                          "survivors",
                          "Doubleday's survivors method: a cohort analysis whose survivors are"
                              + " means of what the indices imply.")
                      .tables(SURVIVORS)))
          .details(
              "Pope's cohort analysis is run back from the survivors. For each fleet and age with"
                  + " three calibration years, q is the mean of `I / X` over those years, with `X ="
                  + " N exp(-Z/2)`, and s is the standard deviation of `I / (q X)`. Each"
                  + " observation of a living cohort gives its numbers as `N I / (q X)`; less the"
                  + " later catches and natural deaths, that is an estimate of its survivors, with"
                  + " the standard error `s N exp(-sum M)`. The estimates are averaged by inverse"
                  + " variance, and all is repeated until the survivors change by less than 1e-11."
                  + " Those of the oldest true age are not estimated.",
              "One observation can imply fewer than no survivors, and is averaged in as it is; a"
                  + " mean that is not above 0 is an error. Variances are over n - 1.",
              CohortStartSettings.DETAILS,
              "This follows the published outline of the method, and has not been compared with"
                  + " Doubleday's own program.")
          .cite(
              "Doubleday, W.G. 1981. A method of estimating the abundance of survivors of an"
                  + " exploited fish population using commercial catch-at-age and research vessel"
                  + " abundance indices.",
              Citations.WINTERS)
          .example(
              "survivors doubleday { stock = cod  indices = tuning  calibration_years = 2005..2020"
                  + " }")
          .settings(
              IndexSettings.SETTING,
              YEARS,
              SEASONS,
              CohortStartSettings.OLDEST_F,
              CohortStartSettings.SELECTION,
              VpaMethod.PLUS_GROUP_RATIO)
          .build();

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    AssembledStock data = AgeFitResults.stock(settings, 2, problems);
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
    return progress ->
        CoreProblemLocator.located(
            settings,
            () -> {
              DoubledaySurvivorsEstimator.Fit found =
                  method.calibrate(observed, new SearchSettings(progress::poll, true));
              AgeStructuredFit fit =
                  new AgeStructuredFit(data, observed, method, found.tuned().estimate());
              TableRows rows = SURVIVORS.rows();
              found
                  .survivors()
                  .forEach(
                      one ->
                          rows.add(
                              Cell.of(one.age()),
                              Cell.of(one.numbers()),
                              Cell.of(one.se()),
                              Cell.of(one.observations())));
              Result.Builder result = AgeFitResults.of(fit, found.assumedRecruits()).table(rows);
              TunedVpaResults.add(fit, found.tuned(), result);
              CohortStartSettings.remark(
                  stock,
                  found.survivors().stream()
                      .map(DoubledaySurvivorsEstimator.Survivor::age)
                      .toList(),
                  method.constraints(),
                  result);
              PopeLimit.check(fit.population(), Set.of())
                  .ifPresent(caution -> result.remark(caution.message() + "."));
              IndexCohortConsistency.add(observed.indices(), result);
              return result.build();
            });
  }
}
