package org.otolith.core.internal.referencepoints.recruitment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.otolith.core.internal.referencepoints.perrecruit.AgeClass;
import org.otolith.core.internal.referencepoints.perrecruit.ThompsonBellYield;
import org.otolith.core.stock.Span;

class ReplacementLevelsTest {
  /** Fish of 2 kg spawn once, after a year at an M of ln 2, so an unfished recruit leaves 1 kg. */
  private static final ThompsonBellYield BIOLOGY =
      ThompsonBellYield.of(
          List.of(
              new AgeClass(1, 1, Math.log(2), 1, 1, 0, 0, 0),
              new AgeClass(2, 1, Math.log(2), 2, 2, 1, 0, 0)),
          1,
          false);

  private static final YearClass SPAWNING = new YearClass(2000, 100, 150, 0);

  @Test
  void anFThatHalvesSurvivalDoublesTheReplacement() {
    ReplacementLevels levels =
        new ReplacementLevels(BIOLOGY, Math.log(2), Optional.empty(), year -> BIOLOGY);
    assertThat(levels.unfished(SPAWNING)).isCloseTo(100, within(1e-9));
    assertThat(levels.average(SPAWNING)).isCloseTo(200, within(1e-9));
    assertThat(levels.annual(SPAWNING)).isNaN();
  }

  @Test
  void theAnnualReplacementTakesTheFOfItsYear() {
    ReplacementLevels levels =
        new ReplacementLevels(BIOLOGY, 0, Optional.of(new Span(2000, 2001)), year -> BIOLOGY);
    assertThat(levels.annual(SPAWNING)).isCloseTo(100 * Math.E, within(1e-9));
    assertThat(levels.unfished(new YearClass(1999, 100, 150, 0))).isNaN();
  }
}
