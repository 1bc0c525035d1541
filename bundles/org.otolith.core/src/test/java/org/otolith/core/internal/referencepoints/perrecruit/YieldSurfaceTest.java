package org.otolith.core.internal.referencepoints.perrecruit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class YieldSurfaceTest {
  @Test
  void underHeavyFishingCaptureIsBestWhereTheCohortIsHeaviest() {
    // With K = M, the cohort is heaviest at ln(4) / K.
    BevertonHoltYield model = new BevertonHoltYield(1, 0.2, 0, 0.2, 0, 0, Double.POSITIVE_INFINITY);
    YieldSurface surface =
        new YieldSurface(model, List.of(0.0, 0.5, 1.0), List.of(1.0, 4.0, 7.0, 10.0));
    assertThat(model.criticalAge()).isCloseTo(5 * Math.log(4), within(1e-12));
    assertThat(surface.bestCapture(1000)).isCloseTo(model.criticalAge(), within(0.01));
    assertThat(surface.bestF(10)).isEmpty();
  }
}
