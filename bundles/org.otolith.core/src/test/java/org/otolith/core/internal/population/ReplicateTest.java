package org.otolith.core.internal.population;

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
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.core.internal.assessment.fit.FittedObservation;
import org.otolith.core.internal.assessment.fit.RepeatableAssessment;
import org.otolith.core.internal.assessment.tunedvpa.AdaptEstimator;
import org.otolith.core.internal.assessment.tunedvpa.CohortStartRules;
import org.otolith.core.internal.diagnostics.BootstrapReplicate;
import org.otolith.core.internal.diagnostics.ResidualResampler;
import org.otolith.core.internal.optim.OptimizerSettings;
import org.otolith.core.internal.random.MultiplierDistribution;
import org.otolith.core.internal.random.RandomStreams;
import org.otolith.core.internal.statistics.ReplicateSummary;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.CatchEquation;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.Stock;

class ReplicateTest {
  private final World world = new World(1, 20, 8, true);

  private RepeatableAssessment fit(AgeMatrix.Cells error) {
    Stock stock = world.stock(world::baranov);
    AssessmentData data = new AssessmentData(stock, List.of(world.survey("A", 0, 0, error)));
    AdaptEstimator adapt =
        new AdaptEstimator(
            CohortStartRules.usual(stock, CatchEquation.EXACT),
            List.of(),
            OptionalDouble.empty(),
            false);
    return new RepeatableAssessment(data, adapt, adapt.fit(data, OptimizerSettings.THOROUGH));
  }

  @ParameterizedTest
  @EnumSource
  void eachDrawIsAFittedValueTimesAnInflatedResidualOfItsAge(ResidualResampler.Draw draw) {
    Random random = new Random(1);
    RepeatableAssessment fit = fit((year, age) -> Math.exp(0.3 * random.nextGaussian()));
    List<FittedObservation> observations = fit.estimate().observations();
    AgeMatrix drawn =
        new ResidualResampler(fit, draw).draw(RandomStreams.of(1, 1)).indices().get(0).values();
    // There are 140 observations, less 6 survivors and 7 catchabilities.
    double inflation = Math.sqrt(140.0 / 127);
    Map<Integer, Set<Integer>> donors = new TreeMap<>();
    for (FittedObservation observation : observations) {
      double residual =
          Math.log(
                  drawn.at(observation.cell().year(), observation.cell().age())
                      / observation.fitted())
              / inflation;
      FittedObservation donor =
          observations.stream()
              .filter(
                  candidate ->
                      candidate.cell().age() == observation.cell().age()
                          && Math.abs(candidate.residual() - residual) < 1e-10)
              .findFirst()
              .orElseThrow();
      donors
          .computeIfAbsent(observation.cell().year(), year -> new TreeSet<>())
          .add(donor.cell().year());
    }
    assertThat(donors.values())
        .hasSize(20)
        .allMatch(years -> (years.size() == 1) == (draw == ResidualResampler.Draw.YEARS));
  }

  @Test
  void aFailureIsKeptWithItsReason() {
    RepeatableAssessment fit = fit((year, age) -> 1);
    BootstrapReplicate<Population> failed =
        BootstrapReplicate.of(
            7, fit.estimator(), new AssessmentData(fit.data().stock(), List.of()), () -> {});
    assertThat(failed.result()).isEmpty();
    assertThat(failed.failure()).contains("no index");
  }

  @Test
  void percentilesFollowRsUsualRule() {
    ReplicateSummary spread = ReplicateSummary.of(new double[] {5, 1, 4, 2, 3});
    assertThat(
            new double[] {spread.low(), spread.median(), spread.high(), spread.mean(), spread.sd()})
        .containsExactly(new double[] {1.1, 3, 4.9, 3, Math.sqrt(2.5)}, within(1e-12));
  }

  @ParameterizedTest
  @EnumSource
  void aMultiplierHasAMeanOfOneAndItsCv(MultiplierDistribution variation) {
    RandomGenerator random = RandomStreams.of(1, 1);
    ReplicateSummary spread =
        ReplicateSummary.of(
            DoubleStream.generate(() -> variation.draw(0.4, random)).limit(40_000).toArray());
    assertThat(spread.mean()).isCloseTo(1, within(0.008));
    assertThat(spread.sd()).isCloseTo(0.4, within(0.008));
  }
}
