package org.otolith.core.internal.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class EstimateWithReplicatesTest {
  @Test
  void replicatesWithoutAQuantityAreLeftOut() {
    EstimateWithReplicates<Double> sample =
        new EstimateWithReplicates<>(5.0, List.of(1.0, Double.NaN, 3.0));
    assertThat(sample.count(value -> value)).isEqualTo(2);
    assertThat(sample.map(value -> 2 * value).spread(value -> value).mean()).isEqualTo(4);
  }

  @Test
  void anEstimateWithoutAQuantityHasNoLimits() {
    assertThat(
            new EstimateWithReplicates<>(Double.NaN, List.of(1.0, 3.0))
                .spread(value -> value)
                .low())
        .isNaN();
  }
}
