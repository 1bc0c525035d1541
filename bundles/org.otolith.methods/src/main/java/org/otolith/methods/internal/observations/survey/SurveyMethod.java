package org.otolith.methods.internal.observations.survey;

import java.util.Optional;
import java.util.function.IntPredicate;
import org.otolith.api.internal.fit.CoreProblemLocator;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Method;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Unit;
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
        SetCompositions.DECLARED,
        RecordGroups.BY,
        StrataTable.DECLARED,
        MeasuredFishReader.DECLARED,
        MeasuredFishReader.WIDTH,
        MeasuredFishReader.ORIGIN,
        IndexAtLengthAndAge.DECLARED,
        SurveyEstimateColumns.DECLARED,
        LargeSetAnalysis.DECLARED,
        SetAllocationPlans.DECLARED,
        SpatialDistributionResults.DECLARED,
        DayNightClassification.BLOCK,
        SurveyIndexResults.DECLARED,
        AgeLengthKeyGaps.SPEC,
        DayNightComparison.DECLARED);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    SurveySets tows = new SurveySets(settings, problems);
    Optional<Settings> periods = settings.block(DayNightClassification.BLOCK);
    Optional<DayNightClassification> light =
        periods.map(block -> new DayNightClassification(block, tows.records, problems));
    IntPredicate used = set -> light.map(one -> one.uses(set)).orElse(true);
    SurveyCruises cruises = new SurveyCruises(settings, tows, used, problems);
    SurveyEstimateColumns estimates = new SurveyEstimateColumns(settings, cruises, problems);
    Optional<SetAllocationPlans> plans =
        settings
            .block(SetAllocationPlans.BLOCK)
            .map(block -> new SetAllocationPlans(block, cruises, problems));
    Optional<SpatialDistributionResults> distribution =
        settings
            .block(SpatialDistributionResults.BLOCK)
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
