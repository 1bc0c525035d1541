package org.otolith.core.internal.assessment.multispecies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class PreySizePreferenceTest {
  @Test
  void thePreferenceIsLognormalAboutTheBestRatio() {
    PreySizePreference preference = new PreySizePreference(100, 1, 2);
    assertThat(preference.at(50, 0.5)).isEqualTo(2);
    assertThat(preference.at(100 * Math.E, 1)).isCloseTo(2 * Math.exp(-0.5), within(1e-12));
    assertThat(preference.at(50, 0)).isZero();
  }
}
