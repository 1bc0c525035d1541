package org.otolith.core.xsa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.otolith.core.Simulation;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.CatchEquation;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Span;

class XsaTest {
  private static final Span YEARS = new Span(2000, 2014);
  private static final Span AGES = new Span(1, 6);

  @Property(seed = "1", tries = 20)
  void anExactIndexReturnsTheTruthAndItsCatchability(@ForAll long seed) {
    Simulation truth = Simulation.of(new Random(seed), YEARS, AGES, 0.4);
    XsaFit fit =
        new Xsa(truth.stock(), List.of(survey(truth, 0.002, new Random(0), 0)), unshrunk().build())
            .fit();
    assertThat(fit.convergence().converged()).isTrue();
    truth
        .cells()
        .forEach(
            cell ->
                assertThat(fit.population().numbers().at(cell.year(), cell.age()))
                    .isCloseTo(
                        truth.numbers().at(cell.year(), cell.age()), withinPercentage(1e-5)));
    assertThat(fit.catchabilities())
        .hasSize(AGES.size())
        .allSatisfy(
            q -> assertThat(q.constant().orElseThrow()).isCloseTo(0.002, withinPercentage(1e-5)));
  }

  @Property(seed = "2", tries = 20)
  void theUnitOfAnIndexDoesNotMatter(@ForAll long seed) {
    Simulation truth = Simulation.of(new Random(seed), YEARS, AGES, 0.4);
    XsaSettings settings = XsaSettings.builder().catchabilityPlateau(3).build();
    XsaFit small =
        new Xsa(truth.stock(), List.of(survey(truth, 1e-4, new Random(seed), 0.3)), settings).fit();
    XsaFit large =
        new Xsa(truth.stock(), List.of(survey(truth, 50, new Random(seed), 0.3)), settings).fit();
    truth
        .cells()
        .forEach(
            cell ->
                assertThat(large.population().f().at(cell.year(), cell.age()))
                    .isCloseTo(
                        small.population().f().at(cell.year(), cell.age()),
                        withinPercentage(1e-6)));
  }

  @Property(seed = "3", tries = 20)
  void survivorsAreTheWeightedGeometricMeanOfTheirEstimates(@ForAll long seed) {
    Random random = new Random(seed);
    Simulation truth = Simulation.of(random, YEARS, AGES, 0.4);
    Fleet secondFleet = new Fleet("other", survey(truth, 3, random, 0.5).index(), 0.5, 0.75);
    XsaFit fit =
        new Xsa(
                truth.stock(),
                List.of(survey(truth, 1, random, 0.3), secondFleet),
                XsaSettings.builder().powerUpTo(OptionalInt.of(1)).catchabilityPlateau(3).build())
            .fit();
    fit.survivors().ages().stream()
        .forEach(
            age -> {
              List<SurvivorEstimate> estimates =
                  fit.survivorEstimates().stream()
                      .filter(estimate -> estimate.age() == age)
                      .toList();
              assertThat(estimates.stream().mapToDouble(SurvivorEstimate::weight).sum())
                  .isCloseTo(1, within(1e-12));
              assertThat(
                      estimates.stream()
                          .mapToDouble(
                              estimate -> estimate.weight() * Math.log(estimate.survivors()))
                          .sum())
                  .isCloseTo(Math.log(fit.survivors().at(2015, age)), within(1e-10));
            });
  }

  @Property(seed = "4", tries = 60)
  void accelerationEndsWherePlainStepsDo(@ForAll long seed) {
    Random random = new Random(seed);
    Simulation truth = Simulation.of(random, YEARS, AGES, 0.1 + 0.6 * random.nextDouble());
    List<Fleet> fleets = List.of(survey(truth, 1, random, 0.1 + 0.5 * random.nextDouble()));
    XsaSettings.Builder settings =
        XsaSettings.builder()
            .catchabilityPlateau(3 + random.nextInt(4))
            .powerUpTo(random.nextBoolean() ? OptionalInt.of(1) : OptionalInt.empty())
            .shrinkF(OptionalDouble.of(0.5 + 2.5 * random.nextDouble()), 3, 2);
    XsaFit quick = new Xsa(truth.stock(), fleets, settings.build()).fit();
    XsaFit plain = new Xsa(truth.stock(), fleets, settings.maxIterations(10_000).build()).fit();
    assertThat(quick.convergence().converged()).isTrue();

    truth
        .cells()
        .forEach(
            cell ->
                assertThat(quick.population().numbers().at(cell.year(), cell.age()))
                    .isCloseTo(
                        plain.population().numbers().at(cell.year(), cell.age()),
                        withinPercentage(1e-6)));
  }

  @Test
  void accelerationSavesHalfTheIterations() {
    Simulation truth = Simulation.of(new Random(4), YEARS, AGES, 0.4);
    List<Fleet> fleets = List.of(survey(truth, 1, new Random(5), 0.3));
    assertThat(
            2 * new Xsa(truth.stock(), fleets, unshrunk().build()).fit().convergence().iterations())
        .isLessThan(
            new Xsa(truth.stock(), fleets, unshrunk().maxIterations(10_000).build())
                .fit()
                .convergence()
                .iterations());
  }

  /**
   * With the plateau at the oldest age little fixes the level of the stock, and plain steps crawl.
   */
  @Test
  void accelerationSavesMostWherePlainStepsAreSlowest() {
    int quick = 0;
    int plain = 0;
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      Simulation truth = Simulation.of(random, YEARS, AGES, 0.2);
      List<Fleet> fleets = List.of(survey(truth, 1, random, 0.25));
      XsaSettings.Builder settings =
          XsaSettings.builder()
              .catchabilityPlateau(AGES.last())
              .shrinkF(OptionalDouble.of(1.5), 3, 2);
      quick += new Xsa(truth.stock(), fleets, settings.build()).fit().convergence().iterations();
      plain +=
          new Xsa(truth.stock(), fleets, settings.maxIterations(10_000).build())
              .fit()
              .convergence()
              .iterations();
    }
    assertThat(5 * quick).isLessThan(plain);
  }

  @Test
  void aFitThatRunsOutOfIterationsSaysSo() {
    Simulation truth = Simulation.of(new Random(4), YEARS, AGES, 0.4);
    Convergence end =
        new Xsa(
                truth.stock(),
                List.of(survey(truth, 1, new Random(5), 0.3)),
                unshrunk().maxIterations(3).build())
            .fit()
            .convergence();
    assertThat(end.converged()).isFalse();
    assertThat(end.iterations()).isEqualTo(3);
  }

  private static XsaSettings.Builder unshrunk() {
    return XsaSettings.builder()
        .shrinkF(OptionalDouble.empty(), 0, 0)
        .catchabilityPlateau(2)
        .equation(CatchEquation.EXACT);
  }

  /** Returns an index of the mean numbers in the third quarter. */
  private static Fleet survey(Simulation truth, double q, Random random, double error) {
    AgeMatrix index =
        AgeMatrix.of(
            YEARS,
            AGES,
            (year, age) -> {
              double z = truth.f().at(year, age) + truth.m().at(year, age);
              return q
                  * truth.numbers().at(year, age)
                  * (Math.exp(-0.5 * z) - Math.exp(-0.75 * z))
                  / (0.25 * z)
                  * Math.exp(error * random.nextGaussian());
            });
    return new Fleet("survey", index, 0.5, 0.75);
  }
}
