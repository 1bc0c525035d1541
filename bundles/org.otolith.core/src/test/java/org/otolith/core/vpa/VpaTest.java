package org.otolith.core.vpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.CatchEquation;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;
import org.otolith.core.stock.YearAge;

class VpaTest {
  @Test
  void anOverflowIsReportedAtItsCell() {
    Span years = new Span(1990, 1990);
    Span ages = new Span(1, 2);
    Stock stock =
        Stock.ofCohort(AgeMatrix.of(years, ages, (year, age) -> 10))
            .with(StockQuantity.NATURAL_MORTALITY, AgeMatrix.of(years, ages, (year, age) -> 999));
    VpaSettings settings =
        VpaSettings.of(
            CatchEquation.EXACT,
            List.of(CohortStart.fromF(new YearAge(1990, 2), 0.5, Fishing.INCOMPLETE)));
    assertThat(
            catchThrowableOfType(AssessmentException.class, () -> Vpa.fit(stock, settings)).cell())
        .contains(new YearAge(1990, 1));
  }
}
