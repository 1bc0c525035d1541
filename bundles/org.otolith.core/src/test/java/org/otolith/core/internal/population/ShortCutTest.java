package org.otolith.core.internal.population;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.otolith.core.internal.advice.datalimited.AnovaCatchForecast;
import org.otolith.core.internal.advice.datalimited.CohortCatchRatios;
import org.otolith.core.internal.advice.datalimited.EffortSeries;
import org.otolith.core.internal.advice.datalimited.LeapfrogCatchForecast;
import org.otolith.core.internal.advice.datalimited.YearAndAgeEffects;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;

/** Pope's short cuts, on catches that follow their assumptions. */
@PropertyDefaults(tries = 20)
class ShortCutTest {
  private static final Percentage EXACT = withinPercentage(1e-8);
  private static final double M = 0.2;
  private static final Span AGES = new Span(1, 6);
  private static final int LAST = 2008;

  /** Returns exact catches, which run two years beyond the data. */
  private static AgeMatrix catches(
      long seed, IntToDoubleFunction f, IntToDoubleFunction selection) {
    double[] recruits = new Random(seed).doubles(20, 500, 2000).toArray();
    return AgeMatrix.of(
        new Span(2000, LAST + 2),
        AGES,
        (year, age) -> {
          double died =
              IntStream.range(1, age)
                  .mapToDouble(
                      young ->
                          M + selection.applyAsDouble(young) * f.applyAsDouble(year - age + young))
                  .sum();
          double fishing = selection.applyAsDouble(age) * f.applyAsDouble(year);
          return recruits[year - age - 1994]
              * Math.exp(-died)
              * fishing
              / (fishing + M)
              * (1 - Math.exp(-fishing - M));
        });
  }

  private static CohortCatchRatios known(AgeMatrix catches) {
    return new CohortCatchRatios(Stock.of(AgeMatrix.of(new Span(2000, LAST), AGES, catches::at)));
  }

  private static EffortSeries effort(IntToDoubleFunction f) {
    return EffortSeries.statusQuo(
        IntStream.rangeClosed(2000, LAST + 1)
            .boxed()
            .collect(Collectors.toMap(year -> year, year -> 40 * f.applyAsDouble(year))),
        LAST);
  }

  @Property(seed = "1")
  void bothAreExactAtConstantF(@ForAll long seed) {
    AgeMatrix truth = catches(seed, year -> 0.6, age -> Math.min(1, age / 4.0));
    EffortSeries effort = effort(year -> 0.6);
    IntToDoubleFunction young = year -> truth.at(year, 1);
    for (AgeMatrix projected :
        List.of(
            new LeapfrogCatchForecast(known(truth), effort).project(young),
            AnovaCatchForecast.fit(
                    new YearAndAgeEffects(known(truth)), effort, OptionalDouble.empty())
                .project(young))) {
      AGES.stream()
          .forEach(
              age ->
                  assertThat(projected.at(LAST + 2, age))
                      .isCloseTo(truth.at(LAST + 2, age), EXACT));
    }
  }

  @Test
  void theLeapfrogIsTwoPercentHighOverARiseOfATenthInF() {
    IntToDoubleFunction f = year -> year == LAST ? 1.1 : 1;
    AgeMatrix truth = catches(1, f, age -> 1);
    double projected =
        new LeapfrogCatchForecast(known(truth), effort(f)).project(year -> 0).at(LAST + 1, 4);
    // The expected value is Gascon's eq. 6.
    assertThat(projected)
        .isCloseTo(
            truth.at(LAST, 4) * truth.at(LAST, 3) / truth.at(LAST - 1, 3) / (1.1 * 1.1), EXACT);
    assertThat(projected / truth.at(LAST + 1, 4)).isCloseTo(1.02, within(0.005));
  }

  @Property(seed = "1")
  void nearAnFOfOneTheYearEffectsFollowTheEffortTerm(@ForAll long seed) {
    double[] levels = new Random(seed).doubles(20, 0.95, 1.05).toArray();
    IntToDoubleFunction f = year -> levels[year - 1994];
    YearAndAgeEffects effects = new YearAndAgeEffects(known(catches(seed, f, age -> 1)));
    // The expected value is Gascon's eq. 4, with its signs corrected.
    effects
        .years()
        .forEach(
            year ->
                assertThat(effects.mean() + effects.ofYear(year))
                    .isCloseTo(
                        Math.log(f.applyAsDouble(year + 1) / f.applyAsDouble(year))
                            - 0.444 * f.applyAsDouble(year + 1)
                            - 0.556 * f.applyAsDouble(year)
                            - M,
                        within(0.008)));
    // The exact weights of the two years are 0.6 and -1.6, where the term has 0.5 and -1.5.
    assertThat(AnovaCatchForecast.fit(effects, effort(f), OptionalDouble.empty()).slope())
        .isBetween(1.0, 1.2);
  }

  @Property(seed = "1")
  void theEffectsAreThoseOfABalancedTable(@ForAll long seed) {
    Random random = new Random(seed);
    CohortCatchRatios ratios =
        known(
            AgeMatrix.of(new Span(2000, LAST), AGES, (year, age) -> 1 + 99 * random.nextDouble()));
    AgeMatrix logs =
        AgeMatrix.of(
            ratios.years(),
            ratios.ages(),
            (year, age) ->
                Math.log(
                    ratios.stock().catchNumbers().at(year + 1, age + 1)
                        / ratios.stock().catchNumbers().at(year, age)));
    YearAndAgeEffects effects = new YearAndAgeEffects(ratios);
    assertThat(effects.mean() + effects.ofAge(2))
        .isCloseTo(
            logs.years().stream().mapToDouble(year -> logs.at(year, 2)).average().orElseThrow(),
            within(1e-12));
    assertThat(effects.mean() + effects.ofYear(2003))
        .isCloseTo(
            logs.ages().stream().mapToDouble(age -> logs.at(2003, age)).average().orElseThrow(),
            within(1e-12));
  }
}
