package org.otolith.core.internal.observations.biology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.otolith.core.internal.statistics.LogisticRegression;

class LogisticOgiveTest {
  /** Takes the proportions mature at ages 2, 3 and 4, each of 16 fish. */
  private static LogisticOgive ogive(double... proportions) {
    List<LogisticRegression.Share> shares =
        IntStream.range(0, proportions.length)
            .mapToObj(i -> new LogisticRegression.Share(i + 2, List.of(), proportions[i], 16))
            .toList();
    return new LogisticOgive(
        Optional.of(new LogisticRegression(shares, 0, true, () -> {})), List.of());
  }

  @Test
  void quartilesOnTheCurveGiveItsMidpointAndRange() {
    LogisticOgive ogive = ogive(0.25, 0.5, 0.75);
    assertThat(ogive.midpoint().value()).isCloseTo(3, within(1e-9));
    assertThat(ogive.range()).isCloseTo(2, within(1e-9));
    assertThat(ogive.at(5)).isCloseTo(0.9, within(1e-9));
    // The logit at the midpoint has a variance of 1 over the sum of n p (1 - p), which is 3 + 4 +
    // 3.
    assertThat(ogive.high(3))
        .isCloseTo(1 / (1 + Math.exp(-1.959964 / Math.sqrt(10))), within(1e-6));
  }

  @Test
  void aCurveThatFallsHasNoMidpoint() {
    LogisticOgive ogive = ogive(0.75, 0.5, 0.25);
    assertThat(ogive.midpoint().value()).isNaN();
    assertThat(ogive.range()).isNaN();
  }
}
