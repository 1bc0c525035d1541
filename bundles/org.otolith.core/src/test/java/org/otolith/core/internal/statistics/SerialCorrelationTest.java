package org.otolith.core.internal.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.otolith.core.stock.Span;

class SerialCorrelationTest {
  private static final Span YEARS = new Span(1, 4);

  @Test
  void aStraightLineOfFourYearsHasAQuarter() {
    // The deviations -1.5, -0.5, 0.5 and 1.5 have squares that sum to 5, and products to 1.25.
    OptionalDouble correlation =
        SerialCorrelation.of(YEARS, year -> YEARS.contains(year) ? year : Double.NaN);
    assertThat(correlation.orElseThrow()).isCloseTo(0.25, within(1e-12));
  }

  @Test
  void aConstantHasNone() {
    assertThat(SerialCorrelation.of(YEARS, year -> YEARS.contains(year) ? 3 : Double.NaN))
        .isEmpty();
  }
}
