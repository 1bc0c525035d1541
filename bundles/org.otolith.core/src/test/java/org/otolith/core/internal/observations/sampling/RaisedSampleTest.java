package org.otolith.core.internal.observations.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.otolith.core.internal.observations.sampling.AgeLengthKeys.Gap;
import org.otolith.core.internal.observations.sampling.AgeLengthKeys.Source;

/** Forty fish, of which a quarter have a length without otoliths. */
class RaisedSampleTest {
  private static RaisedSample.Part part(
      double length, double number, Source source, double... shares) {
    return new RaisedSample.Part(
        length,
        new FishTotals(number, number / 2, number * length),
        Optional.of(new AgeLengthKeys.Ages(source, shares)));
  }

  @Test
  void unagedFishAreInNoAge() {
    RaisedSample fish =
        new RaisedSample(
            List.of(part(20, 30, Source.OWN, 0.2, 0.8), part(25, 10, Source.UNAGED, 0, 0)));
    assertThat(fish.atAge(1).number()).isCloseTo(24, within(1e-12));
    assertThat(fish.aged().total().weight()).isEqualTo(15);
    assertThat(fish.gapShares()).containsExactly(Map.entry(new Gap(25, Source.UNAGED), 0.25));
  }
}
