package org.otolith.core.internal.population;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.EnumeratedIntegerDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.otolith.core.internal.assessment.fit.AbundanceIndex;
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.core.internal.assessment.fit.IndexMeasure;
import org.otolith.core.internal.assessment.fit.LeastSquaresFit;
import org.otolith.core.internal.assessment.fit.PopulationEstimate;
import org.otolith.core.internal.assessment.fit.PopulationEstimator;
import org.otolith.core.internal.assessment.fit.RepeatableAssessment;
import org.otolith.core.internal.assessment.separable.CatchAtAgeEstimator;
import org.otolith.core.internal.assessment.separable.CatchErrorModel;
import org.otolith.core.internal.assessment.tunedvpa.AdaptEstimator;
import org.otolith.core.internal.assessment.tunedvpa.CohortStartRules;
import org.otolith.core.internal.diagnostics.BootstrapReplicate;
import org.otolith.core.internal.diagnostics.ResidualResampler;
import org.otolith.core.internal.optim.Dual;
import org.otolith.core.internal.optim.LeastSquaresMinimum;
import org.otolith.core.internal.optim.OptimizerSettings;
import org.otolith.core.internal.random.RandomStreams;
import org.otolith.core.internal.statistics.ReplicateSummary;
import org.otolith.core.stock.CatchEquation;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Weighting;

/** The simulation study of docs/validation.md. releng/validate runs it. */
class CoverageStudy {
  private static final int SETS = Integer.getInteger("otolith.sets", 1000);
  private static final int REPLICATES = 200;
  private static final Span FBAR = new Span(3, 6);
  private static final OptionalDouble NONE = OptionalDouble.empty();

  /** The errors that are put into the data, besides the independent errors of the surveys. */
  private enum Errors {
    EXACT_CATCH,
    NOISY_CATCH,
    SAMPLED_CATCH,
    YEAR_EFFECTS
  }

  /** The estimates and limits of the last year's SSB, Fbar and recruits. */
  private record Limits(List<Double> estimate, List<Double> low, List<Double> high) {}

  private interface Analysis {
    Optional<Limits> of(AssessmentData data, int set);
  }

  private static World world(int set) {
    return new World(RandomStreams.of(1, set).nextLong(), 25, 8, true);
  }

  private static AssessmentData observe(World world, Errors errors, int set) {
    RandomGenerator random = RandomStreams.of(2, set);
    List<AbundanceIndex> surveys = new ArrayList<>();
    for (double time : new double[] {0.25, 0.75}) {
      double shared = errors == Errors.YEAR_EFFECTS ? 0.3 / Math.sqrt(2) : 0;
      double[] effects =
          world.years.stream().mapToDouble(year -> shared * random.nextGaussian()).toArray();
      surveys.add(
          world.survey(
              "at " + time,
              time,
              time,
              (year, age) ->
                  Math.exp(
                      effects[year - 1990]
                          + Math.sqrt(0.09 - shared * shared) * random.nextGaussian())));
    }
    List<double[]> sampled =
        world.years.stream().mapToObj(year -> sample(world, year, random)).toList();
    return new AssessmentData(
        world.stock(
            (year, age) ->
                switch (errors) {
                  case NOISY_CATCH ->
                      world.baranov(year, age) * Math.exp(0.2 * random.nextGaussian());
                  case SAMPLED_CATCH -> sampled.get(year - 1990)[age - 1];
                  default -> world.baranov(year, age);
                }),
        surveys);
  }

  private static double[] sample(World world, int year, RandomGenerator random) {
    double[] truth = world.ages.stream().mapToDouble(age -> world.baranov(year, age)).toArray();
    double perAgedFish = StatUtils.sum(truth) * Math.exp(0.05 * random.nextGaussian()) / 200;
    double[] caught = new double[truth.length];
    Arrays.stream(
            new EnumeratedIntegerDistribution(
                    random, IntStream.range(0, truth.length).toArray(), truth)
                .sample(200))
        .forEach(age -> caught[age] += perAgedFish);
    return caught;
  }

  private static List<Double> latest(Population population) {
    int last = population.stock().years().last();
    return List.of(
        population.ssb(last),
        population.fbar(last, FBAR, Weighting.PLAIN),
        population.recruits(last));
  }

  private static Optional<Limits> delta(LeastSquaresFit fit) {
    int last = fit.trial().stock().years().last();
    LeastSquaresMinimum minimum = fit.minimum();
    List<Dual> quantities =
        List.of(
            fit.trial().biomass(last, IndexMeasure.SSB),
            fit.trial().meanF(last, FBAR.stream(), Weighting.PLAIN),
            fit.trial().numbers(last, 1));
    DoubleFunction<List<Double>> at =
        side ->
            quantities.stream()
                .map(
                    parameter ->
                        parameter.value()
                            * Math.exp(side * minimum.reach() * minimum.logSe(parameter)))
                .toList();
    return minimum.isPrecise()
        ? Optional.of(new Limits(at.apply(0), at.apply(-1), at.apply(1)))
        : Optional.empty();
  }

  private static Analysis bootstrap(PopulationEstimator method, ResidualResampler.Draw draw) {
    return (data, set) -> {
      PopulationEstimate estimate = method.fit(data, OptimizerSettings.THOROUGH);
      ResidualResampler resampler =
          new ResidualResampler(new RepeatableAssessment(data, method, estimate), draw);
      List<List<Double>> replicates =
          IntStream.rangeClosed(1, REPLICATES)
              .mapToObj(
                  i ->
                      BootstrapReplicate.of(
                          i, method, resampler.draw(RandomStreams.of(100 + set, i)), () -> {}))
              .flatMap(replicate -> replicate.result().stream())
              .map(CoverageStudy::latest)
              .toList();
      List<ReplicateSummary> spreads =
          IntStream.range(0, 3)
              .mapToObj(
                  i ->
                      ReplicateSummary.of(
                          replicates.stream().mapToDouble(replicate -> replicate.get(i)).toArray()))
              .toList();
      return estimate.fault().isPresent() || replicates.size() < 0.975 * REPLICATES
          ? Optional.empty()
          : Optional.of(
              new Limits(
                  latest(estimate.population()),
                  spreads.stream().map(ReplicateSummary::low).toList(),
                  spreads.stream().map(ReplicateSummary::high).toList()));
    };
  }

  private static void row(String name, Errors errors, int sets, Analysis analysis) {
    List<double[]> outcomes =
        IntStream.range(0, sets)
            .parallel()
            .boxed()
            .flatMap(
                set -> {
                  World world = world(set);
                  List<Double> truth =
                      List.of(
                          world.ssb(2014),
                          FBAR.stream()
                              .mapToDouble(age -> world.fishing(2014, age))
                              .average()
                              .orElseThrow(),
                          world.numbers(2014, 1));
                  return analysis
                      .of(observe(world, errors, set), set)
                      .map(
                          limits ->
                              IntStream.range(0, 6)
                                  .mapToDouble(
                                      i ->
                                          i < 3
                                              ? limits.estimate.get(i) / truth.get(i) - 1
                                              : limits.low.get(i - 3) <= truth.get(i - 3)
                                                      && truth.get(i - 3) <= limits.high.get(i - 3)
                                                  ? 1
                                                  : 0)
                                  .toArray())
                      .stream();
                })
            .toList();
    assertThat(outcomes).isNotEmpty();
    System.out.println(
        "| "
            + name
            + " | "
            + errors.name().toLowerCase(Locale.ROOT).replace('_', ' ')
            + " | "
            + outcomes.size()
            + " of "
            + sets
            + " | "
            + IntStream.range(0, 6)
                .mapToObj(
                    i ->
                        String.format(
                            Locale.ROOT,
                            i < 3 ? "%+.1f" : "%.1f",
                            100
                                * outcomes.stream()
                                    .mapToDouble(values -> values[i])
                                    .average()
                                    .orElseThrow()))
                .collect(Collectors.joining(" | "))
            + " |");
  }

  @Test
  void biasAndCoverage() {
    World firstWorld = world(0);
    CohortStartRules usual =
        CohortStartRules.usual(firstWorld.stock(firstWorld::baranov), CatchEquation.EXACT);
    AdaptEstimator adapt = new AdaptEstimator(usual, List.of(), NONE, false);
    Function<AdaptEstimator, Analysis> calibrated =
        method -> (data, set) -> delta(method.calibrate(data, OptimizerSettings.THOROUGH).model());
    CatchAtAgeEstimator doubleday =
        new CatchAtAgeEstimator(List.of(), 6, NONE, new CatchErrorModel.AtAge(0.2), 0.3, NONE);
    CatchAtAgeEstimator multinomial =
        new CatchAtAgeEstimator(
            List.of(),
            6,
            NONE,
            new CatchErrorModel.Multinomial(
                0.05,
                firstWorld.years.stream()
                    .boxed()
                    .collect(Collectors.toMap(year -> year, year -> 200.0))),
            0.3,
            NONE);
    Stream.of(Errors.EXACT_CATCH, Errors.NOISY_CATCH, Errors.YEAR_EFFECTS)
        .forEach(errors -> row("`adapt`", errors, SETS, calibrated.apply(adapt)));
    row(
        "`adapt`, bias corrected",
        Errors.EXACT_CATCH,
        SETS,
        calibrated.apply(new AdaptEstimator(usual, List.of(), NONE, true)));
    row(
        "`adapt`, weights estimated",
        Errors.EXACT_CATCH,
        SETS,
        calibrated.apply(new AdaptEstimator(usual, List.of(), OptionalDouble.of(0.15), false)));
    row(
        "`catch_at_age`, Doubleday",
        Errors.NOISY_CATCH,
        SETS,
        (data, set) -> delta(doubleday.estimate(data, OptimizerSettings.THOROUGH).model()));
    row(
        "`catch_at_age`, Fournier-Archibald",
        Errors.SAMPLED_CATCH,
        SETS,
        (data, set) -> delta(multinomial.estimate(data, OptimizerSettings.THOROUGH).model()));
    Stream.of(Errors.EXACT_CATCH, Errors.YEAR_EFFECTS)
        .forEach(
            errors ->
                row(
                    "`bootstrap` of `adapt`",
                    errors,
                    SETS * 2 / 5,
                    bootstrap(adapt, ResidualResampler.Draw.CELLS)));
    row(
        "`bootstrap` of `adapt`, by years",
        Errors.YEAR_EFFECTS,
        SETS * 2 / 5,
        bootstrap(adapt, ResidualResampler.Draw.YEARS));
    row(
        "`bootstrap` of `catch_at_age`",
        Errors.NOISY_CATCH,
        SETS / 5,
        bootstrap(doubleday, ResidualResampler.Draw.CELLS));
  }
}
