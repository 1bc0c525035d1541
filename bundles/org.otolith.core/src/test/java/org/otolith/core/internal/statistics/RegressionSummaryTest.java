package org.otolith.core.internal.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

/** The line 1.3 + 0.8 x through four points, whose residuals are -0.3, 0.9, -0.9 and 0.3. */
class RegressionSummaryTest {
  private static final double[] X = {0, 1, 2, 3};
  private static final double[] Y = {1, 3, 2, 4};

  @Test
  void statisticsMatchThoseWorkedByHand() {
    LinearRegression.Data data =
        new LinearRegression.Data(Y, new double[] {1, 1, 1, 1}, List.of(X), true);
    LinearRegression model = data.fit(List.of(0)).orElseThrow();
    RegressionSummary summary = new RegressionSummary(model, data.fit(List.of()).orElseThrow());
    assertThat(summary.rSquared()).isCloseTo(0.64, within(1e-12));
    assertThat(summary.adjustedRSquared()).isCloseTo(0.46, within(1e-12));
    assertThat(summary.coefficient(1).partial()).isCloseTo(0.8, within(1e-12));
    double[] residuals =
        Prediction.of(model, 4, row -> Y[row], List.of(row -> X[row]), row -> 1).stream()
            .mapToDouble(Prediction::residual)
            .toArray();
    assertThat(RegressionSummary.durbinWatson(residuals)).isCloseTo(3.4, within(1e-12));
  }
}
