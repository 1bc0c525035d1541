package org.otolith.core.internal.observations.mortality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.otolith.core.internal.statistics.WeightedPoint;

/** The straight lines that give Z and M, on points that lie exactly on them. */
class MortalityLinesTest {
  @Test
  void numbersThatHalveEachYearGiveLnTwo() {
    List<WeightedPoint> points =
        List.of(
            CatchCurve.point(3, 800, 1, false),
            CatchCurve.point(4, 800, 2, false),
            CatchCurve.point(5, 200, 1, false));
    assertThat(CatchCurve.fit(points).orElseThrow().z().value())
        .isCloseTo(Math.log(2), within(1e-12));
    assertThat(CatchCurve.fit(points.subList(0, 1))).isEmpty();
  }

  @Test
  void aClassThatTheWindowCutsCountsInPart() {
    List<WeightedPoint> counts =
        List.of(new WeightedPoint(10, 4), new WeightedPoint(11, 10), new WeightedPoint(12, 8));
    assertThat(CatchCurve.inWindow(counts, 1, 11, 2)).isCloseTo((2 + 10 + 4) / 2.0, within(1e-12));
  }

  @Test
  void paloheimoComparesCatchesPerUnitOfEffort() {
    WeightedPoint point = MortalityOnEffort.paloheimo(100, 100, 1, 3);
    assertThat(point.x()).isEqualTo(2);
    assertThat(point.y()).isCloseTo(Math.log(3), within(1e-12));
  }

  @Test
  void mIsTheMortalityWithoutEffort() {
    MortalityOnEffort fit =
        MortalityOnEffort.fit(List.of(new WeightedPoint(1, 0.5), new WeightedPoint(2, 0.8)))
            .orElseThrow();
    assertThat(fit.m().value()).isCloseTo(0.2, within(1e-12));
    assertThat(fit.q().value()).isCloseTo(0.3, within(1e-12));
  }
}
