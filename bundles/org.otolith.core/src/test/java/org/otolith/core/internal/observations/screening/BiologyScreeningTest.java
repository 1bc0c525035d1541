package org.otolith.core.internal.observations.screening;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.YearAge;

/** The rules for slips in weights and maturity. */
class BiologyScreeningTest {
  private static AgeMatrix oneYear(double... values) {
    return AgeMatrix.of(
        new Span(2000, 2000), new Span(0, values.length - 1), (year, age) -> values[age]);
  }

  @Test
  void onlyADeepDipBetweenMatureAgesCounts() {
    assertThat(BiologyScreening.dips(oneYear(0.8, 0.09, 1), new YearAge(2000, 1))).isTrue();
    assertThat(BiologyScreening.dips(oneYear(0.3, 0.2, 1), new YearAge(2000, 1))).isFalse();
  }

  @Test
  void gramsBesideKilogramsLookLikeAUnit() {
    double ratio = BiologyScreening.weightRatio(oneYear(0, 900, 2000, 3300), oneYear(0.5, 1, 2, 3));
    assertThat(ratio).isCloseTo(1000, within(1e-9));
    assertThat(BiologyScreening.isLikeUnit(ratio)).isTrue();
    assertThat(BiologyScreening.isLikeUnit(100)).isFalse();
  }
}
