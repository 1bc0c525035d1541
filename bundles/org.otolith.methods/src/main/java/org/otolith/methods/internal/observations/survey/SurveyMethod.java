package org.otolith.methods.internal.observations.survey;

import java.util.Optional;
import java.util.function.IntPredicate;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Method;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Settings;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.sampling.AgeLengthKeyGaps;
import org.otolith.methods.internal.shared.sampling.MeasuredFishReader;

/** Indices from a stratified random trawl survey. */
public final class SurveyMethod extends Method {
  public SurveyMethod() {
    super(
        "survey",
        "Stratified means and totals from trawl sets, by year, length and age.",
        SurveySets.DECLARED,
        SurveyCruises.DECLARED,
        StrataTable.DECLARED,
        RecordGroups.BY,
        TowCompositions.DECLARED,
        MeasuredFishReader.DECLARED,
        MeasuredFishReader.WIDTH,
        MeasuredFishReader.ORIGIN,
        SurveyIndexResults.DECLARED,
        IndexAtLengthAndAge.DECLARED,
        AgeLengthKeyGaps.SPEC,
        SurveyCruises.THIN_STRATA,
        SurveyEstimator.DECLARED,
        LargeSetAnalysis.DECLARED,
        SetAllocationPlans.DECLARED,
        SpatialDistributionResults.DECLARED,
        DayNightClassification.DECLARED,
        DayNightComparison.DECLARED);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    SurveySets tows = new SurveySets(settings, problems);
    Optional<Settings> dayNight = settings.block(DayNightClassification.BLOCK);
    Optional<DayNightClassification> periods =
        dayNight.map(block -> new DayNightClassification(block, tows.records, problems));
    IntPredicate used = set -> periods.isEmpty() || periods.get().uses(set);
    SurveyCruises cruises = new SurveyCruises(settings, tows, used, problems);
    SurveyEstimator estimator = new SurveyEstimator(settings, cruises, problems);
    Optional<SetAllocationPlans> plans =
        settings
            .block(SetAllocationPlans.BLOCK)
            .map(block -> new SetAllocationPlans(block, cruises, problems));
    Optional<SpatialDistributionResults> distribution =
        settings
            .block(SpatialDistributionResults.BLOCK)
            .map(block -> new SpatialDistributionResults(block, tows, used, problems));
    Optional<DayNightComparison> pairs =
        dayNight
            .flatMap(block -> block.get(DayNightClassification.STATION))
            .map(
                station ->
                    new DayNightComparison(
                        station, periods.orElseThrow(), tows, cruises, problems));
    StandardTowCatches catches = new StandardTowCatches(settings, tows, problems);
    LargeSetAnalysis large = new LargeSetAnalysis(settings, tows, cruises, catches, problems);
    return progress -> {
      Result.Builder result = Result.builder();
      tows.remarks.forEach(result::remark);
      periods.map(DayNightClassification::remark).ifPresent(result::remark);
      if (cruises.inUnits) {
        result.remark(estimator.remarkOnTotals(catches.unit));
      }
      SurveyIndexResults index = new SurveyIndexResults(cruises, catches, estimator, large, result);
      index.index();
      boolean byStratum = settings.get(IndexAtLengthAndAge.BY_STRATUM);
      IndexAtLengthAndAge sizes =
          new IndexAtLengthAndAge(estimator, large.treated, byStratum, result);
      Optional<TowCompositions.Aged> aged = catches.lengths.flatMap(TowCompositions::aged);
      aged.ifPresent(ages -> sizes.ages(catches.lengths.orElseThrow(), ages));
      catches.lengths.ifPresent(fish -> sizes.lengths(fish, progress));
      index.strata();
      cruises.report(result);
      large.report(estimator, result);
      plans.ifPresent(allocation -> allocation.report(large.treated, catches, result));
      distribution.ifPresent(means -> means.report(catches, result));
      pairs.ifPresent(comparison -> comparison.report(catches, aged, progress, result));
      return result.build();
    };
  }
}
