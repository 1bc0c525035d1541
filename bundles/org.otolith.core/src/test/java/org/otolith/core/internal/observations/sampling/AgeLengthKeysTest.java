package org.otolith.core.internal.observations.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.otolith.core.internal.observations.sampling.AgeLengthCounts.Reading;
import org.otolith.core.internal.observations.sampling.AgeLengthKeys.Source;

/** The order in which a length without otoliths borrows them. */
class AgeLengthKeysTest {
  @Test
  void sourcesAreTriedInOrder() {
    Map<List<String>, List<Reading>> readings =
        Map.of(
            List.of("1990"),
            List.of(new Reading(20, 0, 3), new Reading(20, 1, 1)),
            List.of("1991"),
            List.of(new Reading(30, 1, 2)));
    AgeLengthKeys keys =
        new AgeLengthKeys(
            2,
            0,
            new LengthClasses(0, 0),
            List.of(Source.OTHER_YEARS, Source.NEAREST_LENGTH),
            readings);
    assertThat(keys.at(List.of("1990"), 20).source()).isEqualTo(Source.OWN);
    assertThat(keys.at(List.of("1990"), 30).shares()).containsExactly(0, 1);
    assertThat(keys.at(List.of("1990"), 29).shares()).containsExactly(0.75, 0.25);
    assertThat(keys.at(List.of("1992"), 29).source()).isEqualTo(Source.UNAGED);
    assertThat(keys.of(List.of("1990")).meanAge(20, 2)).isCloseTo(2.25, within(1e-12));
  }
}
