package org.otolith.core.internal.population;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.core.internal.referencepoints.perrecruit.AgeClass;
import org.otolith.core.internal.referencepoints.perrecruit.BaranovLinearGrowthYield;
import org.otolith.core.internal.referencepoints.perrecruit.BevertonHoltYield;
import org.otolith.core.internal.referencepoints.perrecruit.PerRecruitOutcome;
import org.otolith.core.internal.referencepoints.perrecruit.ThompsonBellYield;
import org.otolith.core.internal.referencepoints.perrecruit.YieldCurve;

/** The identities of yield per recruit. Its published cases are among the command's tests. */
@PropertyDefaults(tries = 20)
class PerRecruitTest {
  private static final Percentage EXACT = withinPercentage(1e-8);

  private static AgeClass age(double age, double selection, double m, double weight) {
    return new AgeClass(age, selection, m, weight, weight, 1, 0, 0);
  }

  /** Returns a random schedule whose growth is fast enough to give the yield a peak. */
  private static ThompsonBellYield random(long seed, boolean plusGroup) {
    Random random = new Random(seed);
    return ThompsonBellYield.of(
        IntStream.rangeClosed(1, 8 + random.nextInt(6))
            .mapToObj(
                age ->
                    new AgeClass(
                        age,
                        0.5 + random.nextDouble(),
                        0.1 + 0.1 * random.nextDouble(),
                        age * age,
                        age * age - 0.5,
                        Math.min(1, age / 4.0),
                        0.3,
                        0.6))
            .toList(),
        1,
        plusGroup);
  }

  @Property(seed = "1")
  void eachRecruitOfAPlusGroupIsCaughtOrDies(@ForAll long seed) {
    ThompsonBellYield counted = random(seed, true).map(ageClass -> ageClass.withWeights(1, 1));
    ThompsonBellYield dying = counted.map(ageClass -> ageClass.withWeights(ageClass.m(), 1));
    assertThat(counted.yieldAt(0)).isZero();
    assertThat(counted.yieldAt(0.4) + dying.biomass(0.4)).isCloseTo(1, EXACT);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.2, 1.5})
  void fishOfOneWeightHaveAClosedFormAndNoFmax(double m) {
    ThompsonBellYield flat =
        ThompsonBellYield.of(List.of(age(1, 1, m, 1), age(2, 1, m, 1)), 1, true);
    assertThat(flat.yieldAt(0.3)).isCloseTo(0.3 / (0.3 + m), EXACT);
    assertThat(flat.curve().tenth().orElseThrow()).isCloseTo(m * (Math.sqrt(10) - 1), EXACT);
    assertThat(flat.curve().maximum()).isEmpty();
    // The spawners are 1 / (1 - exp(-Z)).
    assertThat(flat.fLeaving(0.9 * flat.spawners(0)).orElseThrow())
        .isCloseTo(-Math.log(1 - (1 - Math.exp(-m)) / 0.9) - m, EXACT);
  }

  @Property(seed = "1")
  void weightScalesTheYieldAndSelectionThePoints(@ForAll long seed, @ForAll boolean plusGroup) {
    ThompsonBellYield schedule = random(seed, plusGroup);
    YieldCurve curve = schedule.curve();
    YieldCurve heavy =
        schedule.map(ageClass -> ageClass.withWeights(1000 * ageClass.catchWeight(), 1)).curve();
    YieldCurve keen =
        schedule.map(ageClass -> ageClass.withSelection(50 * ageClass.selection())).curve();
    assertThat(heavy.at(0.3)).isCloseTo(1000 * curve.at(0.3), EXACT);
    for (Function<YieldCurve, OptionalDouble> point :
        List.<Function<YieldCurve, OptionalDouble>>of(YieldCurve::tenth, YieldCurve::maximum)) {
      double f = point.apply(curve).orElseThrow();
      assertThat(point.apply(heavy).orElseThrow()).isCloseTo(f, EXACT);
      assertThat(point.apply(keen).orElseThrow()).isCloseTo(f / 50, EXACT);
    }
  }

  @Property(seed = "1")
  void stepsOfAYearChangeNothing(@ForAll long seed, @ForAll boolean plusGroup) {
    ThompsonBellYield whole = random(seed, plusGroup);
    ThompsonBellYield split = whole.inSeasons(Collections.nCopies(12, 1.0 / 12));
    assertThat(split.yieldAt(0.4)).isCloseTo(whole.yieldAt(0.4), EXACT);
    assertThat(split.biomass(0.4)).isCloseTo(whole.biomass(0.4), EXACT);
    assertThat(split.spawners(0.4)).isCloseTo(whole.spawners(0.4), EXACT);
  }

  @Property(seed = "1")
  void seasonsKeepTheSurvivalOfAYear(@ForAll long seed) {
    ThompsonBellYield whole = random(seed, true);
    assertThat(whole.inSeasons(List.of(0.1, 0.45, 0.3, 0.15)).spawners(0.4))
        .isCloseTo(whole.spawners(0.4), EXACT);
  }

  @Property(seed = "1")
  void thePointsAreInOrderAndHaveTheirSlopes(@ForAll long seed, @ForAll boolean plusGroup) {
    ThompsonBellYield schedule = random(seed, plusGroup);
    double tenth = schedule.curve().tenth().orElseThrow();
    double maximum = schedule.curve().maximum().orElseThrow();
    double atZero =
        schedule
            .map(ageClass -> ageClass.withWeights(ageClass.selection() * ageClass.catchWeight(), 1))
            .biomass(0);
    DoubleUnaryOperator slope =
        f -> (schedule.yieldAt(f + 1e-6) - schedule.yieldAt(f - 1e-6)) / 2e-6;
    assertThat(tenth).isLessThan(maximum);
    assertThat(schedule.yieldAt(tenth)).isLessThan(schedule.yieldAt(maximum));
    assertThat(schedule.curve().slope(0)).isCloseTo(atZero, EXACT);
    assertThat(slope.applyAsDouble(tenth) / atZero).isCloseTo(0.1, within(1e-8));
    assertThat(slope.applyAsDouble(maximum) / atZero).isCloseTo(0, within(1e-8));
  }

  @Test
  void theFirstPeakIsTakenThoughTheYieldEndsHigher() {
    // The slope is (f - 1)(f - 3).
    YieldCurve curve = new YieldCurve(f -> f.times(1.0 / 3).plus(-2).times(f).plus(3).times(f), 10);
    assertThat(curve.maximum().orElseThrow()).isCloseTo(1, EXACT);
  }

  /**
   * Returns a schedule in steps of a thousandth of a year from an age on, each with the weight at
   * its middle.
   */
  private static ThompsonBellYield fine(
      double first, int years, double m, DoubleUnaryOperator weight) {
    return ThompsonBellYield.of(
        IntStream.range(0, 1000 * years)
            .mapToObj(
                i -> age(first + i / 1000.0, 1, m, weight.applyAsDouble(first + (i + 0.5) / 1000)))
            .toList(),
        1000,
        false);
  }

  private static void assertAlike(PerRecruitOutcome model, PerRecruitOutcome steps) {
    for (double f : new double[] {0.1, 0.8}) {
      assertThat(model.yieldAt(f)).isCloseTo(steps.yieldAt(f), withinPercentage(1e-4));
      assertThat(model.biomass(f)).isCloseTo(steps.biomass(f), withinPercentage(1e-4));
    }
  }

  @Test
  void tinyStepsTendToBevertonAndHolt() {
    assertAlike(
        new BevertonHoltYield(7, 0.15, -0.2, 0.2, 1, 3.5, 25),
        fine(1, 24, 0.2, age -> 7 * Math.pow(1 - Math.exp(-0.15 * (age + 0.2)), 3))
            .capturedFrom(3.5));
    assertAlike(
        new BevertonHoltYield(7, 0.3, 1.5, 0.5, 1, 2, Double.POSITIVE_INFINITY),
        fine(1, 50, 0.5, age -> 7 * Math.pow(Math.max(0, 1 - Math.exp(-0.3 * (age - 1.5))), 3))
            .capturedFrom(2));
  }

  @Test
  void tinyStepsTendToBaranov() {
    assertAlike(
        new BaranovLinearGrowthYield(1e-5, 5, 0.5, 10, 20),
        fine(2, 70, 0.5, age -> 1e-5 * Math.pow(5 * age, 3)).capturedFrom(4));
  }

  @Test
  void anEarlierRecruitmentOnlyScalesTheYield() {
    YieldCurve late = new BevertonHoltYield(7, 0.15, -0.2, 0.2, 3, 3.5, 25).curve();
    YieldCurve early = new BevertonHoltYield(7, 0.15, -0.2, 0.2, 1, 3.5, 25).curve();
    assertThat(early.at(0.3)).isCloseTo(Math.exp(-0.4) * late.at(0.3), EXACT);
    assertThat(early.maximum().orElseThrow()).isCloseTo(late.maximum().orElseThrow(), EXACT);
  }
}
