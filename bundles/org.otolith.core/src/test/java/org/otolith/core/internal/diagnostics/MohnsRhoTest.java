package org.otolith.core.internal.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Mohn's rho agrees with values that were worked by hand. */
class MohnsRhoTest {
  @Test
  void rhoIsTheMeanRelativeDifference() {
    MohnsRho rho =
        new MohnsRho(List.of(new MohnsRho.Peel(2020, 160, 100), new MohnsRho.Peel(2019, 45, 50)));

    assertThat(rho.value()).isCloseTo((0.6 - 0.1) / 2, within(1e-15));
    assertThat(rho.isOutside(MohnsRho.Lifespan.LONG)).isTrue();
    assertThat(rho.isOutside(MohnsRho.Lifespan.SHORT)).isFalse();
  }

  @Test
  void thereIsNoRhoWhereTheWholeFitIsZero() {
    assertThat(new MohnsRho(List.of(new MohnsRho.Peel(2020, 1, 0))).value()).isNaN();
  }
}
