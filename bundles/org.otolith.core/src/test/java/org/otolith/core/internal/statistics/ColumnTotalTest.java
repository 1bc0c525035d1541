package org.otolith.core.internal.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Totals of a column that has an empty cell. */
class ColumnTotalTest {
  @Test
  void emptyCellsTakeNoPart() {
    double[] numbers = {1, Double.NaN, 4};
    assertThat(ColumnTotal.MEAN.of(IntStream.range(0, 3), numbers)).isEqualTo(2.5);
    assertThat(ColumnTotal.SUM.of(IntStream.of(1), numbers)).isNaN();
    assertThat(ColumnTotal.weightedMean(IntStream.range(0, 3), numbers, new double[] {2, 5, 1}))
        .isCloseTo(2, within(1e-12));
  }
}
