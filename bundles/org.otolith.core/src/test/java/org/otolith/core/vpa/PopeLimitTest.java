package org.otolith.core.vpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class PopeLimitTest {
  @Test
  void theCatchTermIsThreePercentTooLargeAtTheStatedLimit() {
    assertThat(PopeLimit.catchTermError(1.2, 0.3)).isCloseTo(0.033, within(0.001));
    assertThat(PopeLimit.catchTermError(1.2, 0)).isCloseTo(0, within(1e-15));
  }
}
