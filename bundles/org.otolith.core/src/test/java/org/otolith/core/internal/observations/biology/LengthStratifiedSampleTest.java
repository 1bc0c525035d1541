package org.otolith.core.internal.observations.biology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.otolith.core.internal.observations.biology.LengthStratifiedSample.Abundance;
import org.otolith.core.internal.observations.biology.LengthStratifiedSample.Stratum;

/** Corrections of ten fish at each length, worked by hand. */
class LengthStratifiedSampleTest {
  private static final Stratum SMALL = Stratum.of(List.of(), 20, Optional.empty());
  private static final Stratum LARGE = Stratum.of(List.of(), 30, Optional.empty());

  @Test
  void commonLengthsCountForMore() {
    LengthStratifiedSample sample =
        new LengthStratifiedSample(
            List.of(new ProportionCount(3, 10, 10, 0), new ProportionCount(3, 10, 10, 10)),
            List.of(SMALL, LARGE),
            List.of(new Abundance(SMALL, 20, 900), new Abundance(LARGE, 30, 100)));
    assertThat(ProportionCount.summed(sample.raised().stream()).get(0).proportion())
        .isCloseTo(0.1, within(1e-12));
  }

  @Test
  void theImmatureMayBeTheYoungest() {
    LengthStratifiedSample sample =
        new LengthStratifiedSample(
            List.of(new ProportionCount(20, 10, 10, 5)),
            List.of(SMALL),
            List.of(
                new Abundance(SMALL, 20, 40),
                new Abundance(SMALL, 20, 60),
                new Abundance(LARGE, 30, 100)));
    List<ProportionCount> shared =
        sample.sharedAmongAges(new double[] {2, 3, 3}, true, Optional.empty());
    assertThat(shared).extracting(ProportionCount::part).containsExactly(0.0, 50.0, 0.0);
    assertThat(sample.unsampledShare()).isCloseTo(0.5, within(1e-12));
  }
}
