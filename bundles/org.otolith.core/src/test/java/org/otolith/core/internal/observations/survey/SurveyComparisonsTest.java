package org.otolith.core.internal.observations.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.otolith.core.internal.observations.survey.AllocationPlans.Plan;
import org.otolith.core.internal.observations.survey.DayNightPairs.Period;
import org.otolith.core.internal.observations.survey.DayNightPairs.Station;

/** Small surveys whose answers can be worked by hand. */
class SurveyComparisonsTest {
  private static SurveyDesign design(List<SurveyDesign.Stratum> strata) {
    return new SurveyDesign(strata, List.of(), false, SurveyDesign.SingleSet.UNKNOWN);
  }

  @Test
  void daylightMayPassMidnight() {
    assertThat(Period.at(1, 18, 6, 1)).isEqualTo(Period.DAY);
    assertThat(Period.at(12, 18, 6, 1)).isEqualTo(Period.NIGHT);
    assertThat(Period.at(18.5, 18, 6, 1)).isEqualTo(Period.BETWEEN);
  }

  @Test
  void aRatioThatHoldsAtEveryStationHasNoError() {
    double[] catches = {2, 1, 4, 8, 3};
    List<Station> stations =
        List.of(new Station(List.of(0), List.of(1)), new Station(List.of(2, 3), List.of(4)));
    DayNightPairs.Comparison comparison =
        new DayNightPairs(
                List.of(new DayNightPairs.Stratum(10, stations)), SurveyComparisonsTest::design)
            .compare(set -> catches[set]);
    assertThat(comparison.day().mean()).isCloseTo(4, within(1e-12));
    assertThat(comparison.ratio()).isCloseTo(2, within(1e-12));
    assertThat(comparison.ratioSe()).isCloseTo(0, within(1e-12));
  }

  @Test
  void influenceIsAShareOfTheStratumAndOfTheMean() {
    double[] catches = {9, 1, 5, 5};
    SurveyDesign design =
        design(
            List.of(
                new SurveyDesign.Stratum(1, List.of(0, 1)),
                new SurveyDesign.Stratum(1, List.of(2, 3))));
    TowInfluence first = TowInfluence.of(design, set -> catches[set]).get(0);
    assertThat(first.ofMean()).isCloseTo(0.45, within(1e-12));
    assertThat(first.ofVariance()).isCloseTo(0.5, within(1e-12));
    assertThat(first.reaches(0.9, 0.45)).isTrue();
    assertThat(first.reaches(0.91, 0.45)).isFalse();
  }

  @Test
  void aSummaryCountsEmptySets() {
    CatchSummary sets = new CatchSummary(new double[] {0, 2, 4});
    assertThat(sets.withCatch()).isEqualTo(2);
    assertThat(sets.variance()).isCloseTo(4, within(1e-12));
  }

  @Test
  void onlyTheProportionalPlanNeedsNoVariance() {
    AllocationPlans plans =
        new AllocationPlans(new double[] {1, 3}, new double[] {1, Double.NaN}, new int[] {2, 1}, 8);
    assertThat(plans.possible()).containsExactly(Plan.PROPORTIONAL);
    assertThat(plans.sets(Plan.PROPORTIONAL, 1)).isEqualTo(5);
    assertThat(plans.sets(Plan.OPTIMAL, 1)).isNaN();
  }
}
