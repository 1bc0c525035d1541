package org.otolith.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.otolith.core.internal.calibration.Adapt;
import org.otolith.core.internal.calibration.Constraints;
import org.otolith.core.internal.fit.Assessment;
import org.otolith.core.internal.fit.Misfit;
import org.otolith.core.internal.fit.Observations;
import org.otolith.core.internal.replicate.Replicate;
import org.otolith.core.internal.replicate.Resampler;
import org.otolith.core.internal.replicate.Spread;
import org.otolith.core.internal.replicate.Streams;
import org.otolith.core.internal.replicate.Variation;
import org.otolith.core.internal.solve.Search;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.CatchEquation;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.Stock;

class ReplicateTest {
  private final World world = new World(1, 20, 8, true);

  private Assessment fit(AgeMatrix.Cells error) {
    Stock stock = world.stock(world::baranov);
    Observations data = new Observations(stock, List.of(world.survey("A", 0, 0, error)));
    Adapt adapt =
        new Adapt(
            Constraints.usual(stock, CatchEquation.EXACT),
            List.of(),
            OptionalDouble.empty(),
            false);
    return new Assessment(data, adapt, adapt.fit(data, Search.THOROUGH));
  }

  @ParameterizedTest
  @EnumSource
  void eachDrawIsAFittedValueTimesAnInflatedResidualOfItsAge(Resampler.Draw draw) {
    Random random = new Random(1);
    Assessment fit = fit((year, age) -> Math.exp(0.3 * random.nextGaussian()));
    List<Misfit> misfits = fit.estimate().misfits();
    AgeMatrix drawn = new Resampler(fit, draw).draw(Streams.of(1, 1)).indices().get(0).values();
    // 140 observations, less 6 survivors and 7 catchabilities.
    double inflation = Math.sqrt(140.0 / 127);
    Map<Integer, Set<Integer>> donors = new TreeMap<>();
    for (Misfit one : misfits) {
      double residual =
          Math.log(drawn.at(one.cell().year(), one.cell().age()) / one.fitted()) / inflation;
      Misfit donor =
          misfits.stream()
              .filter(
                  other ->
                      other.cell().age() == one.cell().age()
                          && Math.abs(other.residual() - residual) < 1e-10)
              .findFirst()
              .orElseThrow();
      donors.computeIfAbsent(one.cell().year(), year -> new TreeSet<>()).add(donor.cell().year());
    }
    assertThat(donors.values())
        .hasSize(20)
        .allMatch(years -> (years.size() == 1) == (draw == Resampler.Draw.YEARS));
  }

  @Test
  void aFailureIsKeptWithItsReason() {
    Assessment fit = fit((year, age) -> 1);
    Replicate<Population> failed =
        Replicate.of(7, fit.estimator(), new Observations(fit.data().stock(), List.of()), () -> {});
    assertThat(failed.result()).isEmpty();
    assertThat(failed.failure()).contains("no index");
  }

  @Test
  void percentilesFollowRsUsualRule() {
    Spread spread = Spread.of(new double[] {5, 1, 4, 2, 3});
    assertThat(
            new double[] {spread.low(), spread.median(), spread.high(), spread.mean(), spread.sd()})
        .containsExactly(new double[] {1.1, 3, 4.9, 3, Math.sqrt(2.5)}, within(1e-12));
  }

  @ParameterizedTest
  @EnumSource
  void aMultiplierHasAMeanOfOneAndItsCv(Variation variation) {
    RandomGenerator random = Streams.of(1, 1);
    Spread spread =
        Spread.of(DoubleStream.generate(() -> variation.draw(0.4, random)).limit(40_000).toArray());
    assertThat(spread.mean()).isCloseTo(1, within(0.008));
    assertThat(spread.sd()).isCloseTo(0.4, within(0.008));
  }
}
