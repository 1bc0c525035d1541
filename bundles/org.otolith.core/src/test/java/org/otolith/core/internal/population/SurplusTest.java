package org.otolith.core.internal.population;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.core.internal.assessment.surplusproduction.BiomassDynamics;
import org.otolith.core.internal.assessment.surplusproduction.SurplusProductionCurve;
import org.otolith.core.internal.statistics.RunsTest;

/** The check values and identities of the transient model. */
class SurplusTest {
  private static final SurplusProductionCurve SCHAEFER = new SurplusProductionCurve(0.5, 1000, 2);

  @Test
  void theSheetsCheckValues() {
    SurplusProductionCurve.Year year = SCHAEFER.fished(1000, 0.25, BiomassDynamics.CONTINUOUS);
    assertThat(year.next()).isCloseTo(818.867214, within(1e-6));
    assertThat(year.caught()).isCloseTo(224.916670, within(1e-6));
    assertThat(SCHAEFER.recovery(200, 0, BiomassDynamics.CONTINUOUS))
        .hasValueCloseTo(2.772589, within(1e-6));
    assertThat(SCHAEFER.recovery(200, 1.0 / 6, BiomassDynamics.CONTINUOUS))
        .hasValueCloseTo(5.837730, within(1e-6));
    assertThat(SCHAEFER.recovery(200, 0.25, BiomassDynamics.CONTINUOUS)).isEmpty();
    // The biomass runs through 200, 280, 380.8, 498.7 and 623.7.
    assertThat(SCHAEFER.recovery(200, 0, BiomassDynamics.YEARLY)).hasValue(4);
  }

  @Test
  void waltersMackerelAndRecovery() {
    SurplusProductionCurve mackerel = new SurplusProductionCurve(0.5, 2_504_000, 2);
    double left = mackerel.fished(550_000, 0.719, BiomassDynamics.CONTINUOUS).next();
    assertThat(left).isCloseTo(402_161.5979754016, within(1e-6));
    assertThat(mackerel.surplus(left)).isCloseTo(168_785.6809992566, within(1e-6));
    SurplusProductionCurve slow = new SurplusProductionCurve(0.2, 100, 2);
    assertThat(slow.recovery(10, 0, BiomassDynamics.CONTINUOUS))
        .hasValueCloseTo(10.986122886681096, within(1e-10));
    assertThat(slow.recovery(10, 0.2 * 0.18830974357806282, BiomassDynamics.CONTINUOUS))
        .hasValueCloseTo(15.0, within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.5, 0.8, 3})
  void schaefersYearHasItsClosedFormAlsoWhereFIsR(double f) {
    double d = 0.5 - f;
    double h = 1 + 0.5 * 0.7 * (d == 0 ? 1 : Math.expm1(d) / d);
    SurplusProductionCurve.Year year = SCHAEFER.fished(700, f, BiomassDynamics.CONTINUOUS);
    assertThat(year.next()).isCloseTo(700 * Math.exp(d) / h, within(1e-9));
    assertThat(year.caught()).isCloseTo(f * 2000 * Math.log(h), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.4, 1, 1.00001, 2, 5})
  void aStockAtEquilibriumStaysAndBmsyIsThePeak(double n) {
    SurplusProductionCurve curve = new SurplusProductionCurve(0.3 * n, 1000, n);
    for (BiomassDynamics dynamics : BiomassDynamics.values()) {
      assertThat(curve.fished(curve.equilibrium(0.2), 0.2, dynamics).next())
          .isCloseTo(curve.equilibrium(0.2), within(1e-9));
    }
    assertThat(curve.equilibrium(0.3)).isCloseTo(curve.bMsy(), within(1e-9));
    assertThat(curve.surplus(curve.bMsy()))
        .isCloseTo(curve.msy(), within(1e-9))
        .isGreaterThan(
            Math.max(curve.surplus(0.99 * curve.bMsy()), curve.surplus(1.01 * curve.bMsy())));
  }

  @Test
  void foxYieldsNinetyThreePercentAtTwoThirds() {
    SurplusProductionCurve fox = new SurplusProductionCurve(0.3, 1000, 1);
    assertThat(0.2 * fox.equilibrium(0.2) / fox.msy()).isCloseTo(0.930, within(0.0005));
  }

  /**
   * Of the 20 orders of three positive and three negative signs, 2 have two runs and 4 have three.
   */
  @Test
  void theChanceOfFewRuns() {
    assertThat(RunsTest.chance(new double[] {1, 1, 1, -1, -1, -1})).isCloseTo(0.1, within(1e-12));
    assertThat(RunsTest.chance(new double[] {1, -1, -1, -1, 1, 1})).isCloseTo(0.3, within(1e-12));
    assertThat(RunsTest.chance(new double[] {1, -1, 1, -1, 1, -1})).isCloseTo(1, within(1e-12));
  }
}
