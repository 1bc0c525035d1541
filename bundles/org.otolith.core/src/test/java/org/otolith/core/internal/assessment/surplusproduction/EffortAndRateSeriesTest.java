package org.otolith.core.internal.assessment.surplusproduction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.otolith.core.stock.Span;

class EffortAndRateSeriesTest {
  /** The efforts are 1 to 4, and the rate is 5 less the effort, so the yield peaks at 2.5. */
  private static final EffortAndRateSeries LINEAR =
      EffortAndRateSeries.of(new Span(1, 4), year -> year, year -> 5 - year);

  @Test
  void theCutBringsTheLastEffortToThatAtMsy() {
    EquilibriumProductionLine line =
        new EquilibriumProductionLine(LINEAR.against(new EffortAveraging(1, 0, false)), 2);
    assertThat(line.msy()).isCloseTo(6.25, within(1e-12));
    assertThat(LINEAR.cutToMsy(line)).isCloseTo(1 - 2.5 / 4, within(1e-12));
  }

  @Test
  void aGainInEfficiencyLeavesTheCatchAsItWas() {
    assertThat(EffortAndRateSeries.efficiency(0.1, true, 2)).isCloseTo(1.21, within(1e-12));
    assertThat(EffortAndRateSeries.efficiency(0.1, false, 2)).isCloseTo(1.2, within(1e-12));
    EffortAndRateSeries corrected = LINEAR.corrected(year -> 2);
    assertThat(corrected.effort(3)).isEqualTo(6);
    assertThat(corrected.caught(3)).isEqualTo(LINEAR.caught(3));
  }

  @Test
  void aRateOfZeroIsLeftOut() {
    EffortAndRateSeries series =
        EffortAndRateSeries.of(new Span(1, 3), year -> 1, year -> year - 1);
    assertThat(series.knownYears().toArray()).containsExactly(2, 3);
  }
}
