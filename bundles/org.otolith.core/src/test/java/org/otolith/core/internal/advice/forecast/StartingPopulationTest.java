package org.otolith.core.internal.advice.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.otolith.core.internal.referencepoints.perrecruit.AgeClass;
import org.otolith.core.internal.referencepoints.perrecruit.ThompsonBellYield;

/** The starting numbers agree with values that were worked by hand, where Z halves the fish. */
class StartingPopulationTest {
  private static final double HALF_OF_Z = Math.log(2) / 2;
  private static final Map<Integer, Double> F = Map.of(1, HALF_OF_Z, 2, HALF_OF_Z, 3, HALF_OF_Z);
  private static final ThompsonBellYield SCHEDULE =
      ThompsonBellYield.of(
          Stream.of(1, 2, 3).map(age -> new AgeClass(age, 1, HALF_OF_Z, 1, 1, 1, 0, 0)).toList(),
          1,
          true);

  private static void assertNumbers(Map<Integer, Double> numbers, double atTwo, double plusGroup) {
    assertThat(numbers).containsOnlyKeys(2, 3);
    assertThat(numbers.get(2)).isCloseTo(atTwo, within(1e-9));
    assertThat(numbers.get(3)).isCloseTo(plusGroup, within(1e-9));
  }

  @Test
  void aPlusGroupAtEquilibriumIsTheSumOfItsAges() {
    assertNumbers(StartingPopulation.atEquilibrium(SCHEDULE, HALF_OF_Z, 800), 400, 400);
  }

  @Test
  void aYearsNumbersAndItsCatchGiveTheSameSurvivors() {
    // Half of the deaths are catch, so the catch is a quarter of the numbers.
    assertNumbers(
        StartingPopulation.afterYear(SCHEDULE, F, Map.of(1, 800.0, 2, 200.0, 3, 40.0), false),
        400,
        120);
    assertNumbers(
        StartingPopulation.afterYear(SCHEDULE, F, Map.of(1, 200.0, 2, 50.0, 3, 10.0), true),
        400,
        120);
  }
}
