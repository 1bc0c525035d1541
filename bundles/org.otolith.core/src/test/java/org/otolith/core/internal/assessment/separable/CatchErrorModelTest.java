package org.otolith.core.internal.assessment.separable;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.otolith.core.internal.assessment.fit.DifferentiablePopulation;
import org.otolith.core.internal.optim.Dual;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;

class CatchErrorModelTest {
  @Test
  void aYearWithoutASampleSizeIsNamed() {
    Span years = new Span(2001, 2002);
    Span ages = new Span(1, 2);
    DifferentiablePopulation trial =
        new DifferentiablePopulation(
            Stock.of(AgeMatrix.of(years, ages, (year, age) -> 10))
                .with(
                    StockQuantity.NATURAL_MORTALITY,
                    AgeMatrix.of(years, ages, (year, age) -> 0.2)));
    years.stream()
        .forEach(
            year -> ages.stream().forEach(age -> trial.set(year, age, Dual.of(100), Dual.of(0.1))));
    assertThatThrownBy(() -> new CatchErrorModel.Multinomial(0.1, Map.of(2001, 50.0)).terms(trial))
        .isInstanceOf(AssessmentException.class)
        .hasMessageContaining("2002 has no sample size");
  }
}
