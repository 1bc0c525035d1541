package org.otolith.methods.internal.observations.survey;

import java.util.Optional;
import java.util.function.IntPredicate;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declaration;
import org.otolith.api.method.Method;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Unit;
import org.otolith.methods.internal.shared.fit.CoreProblemLocator;
import org.otolith.methods.internal.shared.output.Citations;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.sampling.AgeLengthKeyGaps;
import org.otolith.methods.internal.shared.sampling.MeasuredFishReader;

/** Indices from a stratified random trawl survey. */
public final class SurveyMethod implements Method {
  private static final Declaration DECLARATION =
      Declaration.of(
              "survey", "Stratified means and totals from trawl sets, by year, length and age.")
          .details(
              "Each catch is scaled to a standard tow by one of distance, duration and swept area,"
                  + " and by total over sample weight where only part was counted. Lengths take the"
                  + " same factors. A measure that is the total weight, or has a unit of weight, is"
                  + " not raised from the sample. A set that caught nothing counts as 0, and so"
                  + " does a length that a set lacks; an empty cell is an error. Rows of one set"
                  + " and length are summed where another column, such as sex, tells them apart.",
              "With N trawlable units, n sets, mean m and variance s2 in each stratum, the total is"
                  + " `sum N m`, and its variance `sum g s2`, with `g = N (N - n) / n`. The mean is"
                  + " the total over all the units. The degrees of freedom are Satterthwaite's,"
                  + " `(sum g s2)^2 / sum((g s2)^2 / (n - 1))`, rounded down, and 0 where there is"
                  + " no variance. The limits are t standard errors on each side, and may be below"
                  + " 0. A total is a relative index unless `catchability` is known.",
              "Every table starts with the columns in `by` and the year, where the sets have one. A"
                  + " measure declared as a number gives means in fish and totals in thousands, and"
                  + " one declared as a weight gives kg and tonnes. Without a unit, means and"
                  + " totals are both in the measure's own. Lengths and ages are always in fish and"
                  + " thousands.",
              "A key turns each set's lengths into ages, and each length and age is then estimated"
                  + " as a catch of its own. Fish at lengths without otoliths are of unknown age,"
                  + " with a warning. A survey with no aged fish has empty ages.",
              "The log estimator puts `ln(y + C)` through the same formulas and transforms the mean"
                  + " and its limits back; its standard error is a first-order one. The delta"
                  + " estimator is Pennington's, in each stratum, for catches that are 0 or else"
                  + " lognormal. Neither is the default: the first does not estimate the arithmetic"
                  + " mean, and the second rests on a distribution that a few sets cannot confirm.",
              "Large sets are flagged once, by Clay's rule unless that is changed. `drop` needs two"
                  + " other sets in the stratum. `replace` takes the mean of the stratum's"
                  + " unflagged sets in the nearest other years, the earlier first, and needs"
                  + " three. `winsorize` takes the next largest unflagged catch in the stratum. A"
                  + " set that cannot be treated is kept, with a warning. The lengths and ages of a"
                  + " treated set are scaled with its catch.",
              "With `post_strata`, each set keeps the weight of the design, N / n, scaled so that"
                  + " the weights in each post-stratum add up to its size. The variance is that of"
                  + " the design, on the deviations from the post-stratum means in the new weights."
                  + " For a simple random survey, give one stratum.")
          .cite(
              Citations.SMITH,
              "Pennington, M. 1983. Biometrics 39: 281-286; Clay, D. 1980. CAFSAC Research Document"
                  + " 80/31; and Francis, R.I.C.C. 1984. New Zealand Journal of Marine and"
                  + " Freshwater Research 18: 59-71; as described in Smith (1988).",
              "Parsons, L.S. and D.G. Parsons. 1976. Effects of diurnal variation in availability"
                  + " upon estimation of redfish numbers and biomass from stratified-random bottom"
                  + " trawl surveys. ICNAF Selected Papers 1.")
          .example(
"""
survey trawl_survey {
  sets          = csv("data/survey-sets.csv")
  strata        = csv("data/survey-strata.csv")
  tow_area      = 0.0118
  distance      = "distance"
  lengths       = csv("data/survey-lengths.csv")
  total_weight  = "weight"
  sample_weight = "sampled"
  key           = survey_key
}
""")
          .settings(
              SurveySets.SETS,
              SurveyCruises.STRATA,
              SurveySets.MEASURE,
              SetCompositions.LENGTHS,
              SetCompositions.KEY,
              RecordGroups.BY,
              SurveySets.STRATUM,
              SurveySets.SET,
              StrataTable.UNITS,
              StrataTable.AREA,
              SurveySets.TOW_AREA)
          .settings(
              SurveySets.DISTANCE,
              SurveySets.STANDARD_DISTANCE,
              SurveySets.DURATION,
              SurveySets.STANDARD_DURATION,
              SurveySets.SWEPT_AREA,
              SurveySets.TOTAL_WEIGHT,
              SurveySets.SAMPLE_WEIGHT,
              SurveySets.SUBSAMPLED)
          .settings(
              MeasuredFishReader.LENGTH,
              MeasuredFishReader.COUNT,
              MeasuredFishReader.WIDTH,
              MeasuredFishReader.ORIGIN,
              IndexAtLengthAndAge.BY_STRATUM)
          .settings(
              SurveyEstimateColumns.FORM,
              SurveyEstimateColumns.CONSTANT,
              SurveyEstimateColumns.BACK,
              SurveyEstimateColumns.LEVEL,
              SurveyEstimateColumns.CATCHABILITY,
              SurveyCruises.FINITE,
              SurveyCruises.SINGLE,
              SurveyCruises.EMPTY,
              SurveyCruises.POST_STRATA,
              SurveyCruises.POST_STRATUM)
          .settings(
              LargeSetAnalysis.TREATMENT,
              LargeSetAnalysis.OF_STRATUM,
              LargeSetAnalysis.OF_SURVEY,
              LargeSetAnalysis.FLAG,
              LargeSetAnalysis.NEARBY)
          .blocks(
              SetAllocationPlans.BLOCK,
              SpatialDistributionResults.BLOCK,
              DayNightClassification.BLOCK)
          .tables(
              SurveyIndexResults.INDEX,
              IndexAtLengthAndAge.AT_AGE,
              IndexAtLengthAndAge.UNAGED,
              AgeLengthKeyGaps.SPEC,
              IndexAtLengthAndAge.STRATA_AT_AGE,
              IndexAtLengthAndAge.AT_LENGTH,
              IndexAtLengthAndAge.ALL_LENGTHS,
              IndexAtLengthAndAge.STRATA_AT_LENGTH)
          .tables(
              SurveyIndexResults.STRATA,
              SurveyIndexResults.LOGS,
              SurveyIndexResults.STRATA_LOGS,
              SurveyIndexResults.DELTA,
              SurveyCruises.GAPS,
              LargeSetAnalysis.FLAGGED,
              LargeSetAnalysis.WAYS,
              LargeSetAnalysis.SETS)
          .tables(
              SetAllocationPlans.ALLOCATION,
              SetAllocationPlans.PRECISION,
              SpatialDistributionResults.TABLE,
              DayNightComparison.WHOLE,
              DayNightComparison.STRATA,
              DayNightComparison.AT_LENGTH,
              DayNightComparison.TEST,
              DayNightComparison.AT_AGE)
          .figures(
              SurveyIndexResults.FIGURE,
              IndexAtLengthAndAge.AGES,
              IndexAtLengthAndAge.LENGTHS,
              LargeSetAnalysis.FIGURE,
              SpatialDistributionResults.FIGURE,
              DayNightComparison.FIGURE)
          .build();

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    SurveySets tows = new SurveySets(settings, problems);
    Optional<Settings> periods = settings.blocks(DayNightClassification.BLOCK).stream().findFirst();
    Optional<DayNightClassification> light =
        periods.map(block -> new DayNightClassification(block, tows.records, problems));
    IntPredicate used = set -> light.map(one -> one.uses(set)).orElse(true);
    SurveyCruises cruises = new SurveyCruises(settings, tows, used, problems);
    SurveyEstimateColumns estimates = new SurveyEstimateColumns(settings, cruises, problems);
    Optional<SetAllocationPlans> plans =
        settings.blocks(SetAllocationPlans.BLOCK).stream()
            .findFirst()
            .map(block -> new SetAllocationPlans(block, cruises, problems));
    Optional<SpatialDistributionResults> distribution =
        settings.blocks(SpatialDistributionResults.BLOCK).stream()
            .findFirst()
            .map(block -> new SpatialDistributionResults(block, tows, used, problems));
    Optional<DayNightComparison> pairs =
        periods
            .flatMap(block -> block.get(DayNightClassification.STATION))
            .map(
                station ->
                    new DayNightComparison(station, light.orElseThrow(), tows, cruises, problems));
    StandardTowCatches catches = new StandardTowCatches(settings, tows, problems);
    LargeSetAnalysis large = new LargeSetAnalysis(settings, tows, cruises, catches, problems);
    return progress ->
        CoreProblemLocator.located(
            settings,
            () -> {
              Result.Builder result = Result.builder();
              tows.remarks.forEach(result::remark);
              light.ifPresent(one -> result.remark(one.remark()));
              if (cruises.inUnits) {
                result.remark(
                    settings
                            .get(SurveyEstimateColumns.CATCHABILITY)
                            .map(
                                q ->
                                    "Totals are divided by a catchability of "
                                        + NumberText.rounded(q, 6)
                                        + ", which is taken as exact.")
                            .orElse(
                                "Totals are of what the net would catch, and so are a relative"
                                    + " index.")
                        + (catches.unit == Unit.NONE
                            ? " The measure has no declared unit, so they are in its own."
                            : ""));
              }
              SurveyIndexResults index = new SurveyIndexResults(cruises, catches, estimates, large);
              index.index(result);
              IndexAtLengthAndAge sizes =
                  new IndexAtLengthAndAge(settings, cruises, estimates, large.treated);
              Optional<SetCompositions.Aged> aged = catches.lengths.flatMap(SetCompositions::aged);
              aged.ifPresent(own -> sizes.ages(catches.lengths.orElseThrow(), own, result));
              catches.lengths.ifPresent(fish -> sizes.lengths(fish, progress, result));
              index.strata(result);
              cruises.report(result);
              large.report(estimates, result);
              plans.ifPresent(one -> one.report(large.treated, catches, result));
              distribution.ifPresent(one -> one.report(catches, result));
              pairs.ifPresent(one -> one.report(catches, aged, progress, result));
              return result.build();
            });
  }
}
