package org.otolith.core.internal.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Span;

class CohortConsistencyTest {
  @Test
  void anIndexThatFollowsYearClassesHasACorrelationOfOne() {
    CohortConsistency consistency =
        new CohortConsistency(
            AgeMatrix.of(new Span(1, 4), new Span(1, 2), (year, age) -> Math.exp(year - 2 * age)));
    assertThat(consistency.pairedYears(1)).containsExactly(1, 2, 3);
    assertThat(consistency.correlation(1)).isCloseTo(1, within(1e-12));
    // The logs at age 1 are -1 to 2, and year class 3 has the last of them.
    assertThat(consistency.anomalies(1).applyAsDouble(3)).isCloseTo(1.5, within(1e-12));
  }

  @Test
  void aZeroCanLeaveTooFewPairs() {
    CohortConsistency consistency =
        new CohortConsistency(
            AgeMatrix.of(new Span(1, 4), new Span(1, 2), (year, age) -> year - 1));
    assertThat(consistency.pairedYears(1)).containsExactly(2, 3);
    assertThat(consistency.correlation(1)).isNaN();
  }
}
