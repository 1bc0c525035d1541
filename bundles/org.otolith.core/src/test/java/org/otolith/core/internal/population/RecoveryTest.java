package org.otolith.core.internal.population;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.otolith.core.internal.assessment.catchsurvey.CollieSissenwineEstimator;
import org.otolith.core.internal.assessment.fit.AbundanceIndex;
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.core.internal.assessment.fit.IndexMeasure;
import org.otolith.core.internal.assessment.fit.PopulationEstimator;
import org.otolith.core.internal.assessment.separable.CatchAtAgeEstimator;
import org.otolith.core.internal.assessment.separable.CatchErrorModel;
import org.otolith.core.internal.assessment.separable.SeparableVpaEstimator;
import org.otolith.core.internal.assessment.tunedvpa.AdaptEstimator;
import org.otolith.core.internal.assessment.tunedvpa.CohortStartRules;
import org.otolith.core.internal.assessment.tunedvpa.DoubledaySurvivorsEstimator;
import org.otolith.core.internal.assessment.tunedvpa.LaurecShepherdEstimator;
import org.otolith.core.internal.assessment.tunedvpa.RivardEffortEstimator;
import org.otolith.core.internal.assessment.tunedvpa.UntunedVpa;
import org.otolith.core.internal.optim.LeastSquaresMinimum;
import org.otolith.core.internal.optim.OptimizerSettings;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.CatchEquation;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.YearAge;
import org.otolith.core.vpa.CohortStart;
import org.otolith.core.vpa.Fishing;

/** Each fit finds a stock that was simulated without error under its own equations. */
@PropertyDefaults(tries = 6, shrinking = ShrinkingMode.OFF)
class RecoveryTest {
  private static final OptionalDouble NONE = OptionalDouble.empty();

  @Provide
  Arbitrary<World> worlds() {
    return Arbitraries.longs().map(World::random);
  }

  private static AdaptEstimator adapt(Stock stock, CatchEquation equation) {
    return new AdaptEstimator(CohortStartRules.usual(stock, equation), List.of(), NONE, false);
  }

  private static AssessmentData data(Stock stock, AbundanceIndex... indices) {
    return new AssessmentData(stock, List.of(indices));
  }

  @Property(seed = "1")
  void adaptOnIndicesAtAge(@ForAll("worlds") World world) {
    Stock stock = world.stock(world::baranov);
    AdaptEstimator.Fit fit =
        adapt(stock, CatchEquation.EXACT)
            .calibrate(data(stock, world.survey(0.5, 0.75)), OptimizerSettings.THOROUGH);
    world.assertFoundBy(fit.model().estimate());
    assertThat(fit.model().minimum().starts().elsewhere()).isEmpty();
    assertThat(fit.calibration().coefficients(fit.model().minimum()))
        .hasSize(world.oldest())
        .allSatisfy(
            catchability ->
                assertThat(catchability.q())
                    .isCloseTo(0.001 * catchability.age(), withinPercentage(1e-4)));
  }

  @Property(seed = "2")
  void adaptWithPopesEquation(@ForAll("worlds") World world) {
    Stock stock = world.stock(world::pope);
    world.assertFoundBy(
        adapt(stock, CatchEquation.POPE)
            .fit(data(stock, world.survey(0, 1)), OptimizerSettings.THOROUGH));
  }

  @Property(seed = "3")
  void adaptOnASurveyWithAPlusGroupAPowerAndAYearAhead(@ForAll("worlds") World world) {
    Stock stock = world.stock(world::baranov);
    int next = world.years.last() + 1;
    Span plus = new Span(6, world.ages.last());
    AgeMatrix values =
        AgeMatrix.of(
            new Span(1992, next),
            new Span(1, 6),
            (year, age) ->
                age == 1
                    ? Math.pow(world.during(year, 1, 0.2, 0.2), 0.7)
                    : 0.01
                        * (age == 6 ? plus : new Span(age, age))
                            .stream()
                                .mapToDouble(within -> world.during(year, within, 0.2, 0.2))
                                .sum());
    AdaptEstimator.Fit fit =
        adapt(stock, CatchEquation.EXACT)
            .calibrate(
                data(
                    stock,
                    new AbundanceIndex(
                        new Fleet("A", values, 0.2, 0.2),
                        IndexMeasure.NUMBERS,
                        plus,
                        false,
                        Map.of(),
                        1,
                        1)),
                OptimizerSettings.THOROUGH);
    world.assertFoundBy(fit.model().estimate());
    assertThat(fit.model().trial().numbers(next, 1).value())
        .isCloseTo(world.numbers(next, 1), withinPercentage(1e-4));
    assertThat(fit.calibration().coefficients(fit.model().minimum()).get(0).power())
        .isCloseTo(0.7, within(1e-6));
  }

  @Property(seed = "4")
  void adaptOnAnAggregateAlone(@ForAll("worlds") World world, @ForAll IndexMeasure measure) {
    Stock stock = world.stock(world::baranov);
    Span ages = new Span(2, world.ages.last());
    AbundanceIndex index =
        world.aggregate(
            measure,
            ages,
            world.years,
            0.4,
            year ->
                3
                    * ages.stream()
                        .mapToDouble(
                            age ->
                                switch (measure) {
                                  case NUMBERS -> world.during(year, age, 0.4, 0.4);
                                  case BIOMASS ->
                                      world.during(year, age, 0.4, 0.4) * World.weight(age);
                                  case SSB ->
                                      world.during(year, age, 0.4, 0.4)
                                          * World.weight(age)
                                          * World.maturity(age);
                                  case EFFORT -> world.fishing(year, age);
                                })
                        .sum());
    world.assertFoundBy(
        adapt(stock, CatchEquation.EXACT).fit(data(stock, index), OptimizerSettings.THOROUGH));
  }

  @Property(seed = "5")
  void survivors(@ForAll("worlds") World world, @ForAll boolean seasons) {
    Stock stock = world.stock(world::pope);
    world.assertFoundBy(
        new DoubledaySurvivorsEstimator(
                CohortStartRules.usual(stock, CatchEquation.POPE), Optional.empty(), seasons)
            .fit(
                data(stock, seasons ? world.survey(0.7, 0.9) : world.survey(0.5, 0.5)),
                OptimizerSettings.THOROUGH));
  }

  private static UntunedVpa wrongBy(double factor, World world, Stock stock) {
    return new UntunedVpa(
        CatchEquation.EXACT,
        IntStream.range(1, world.oldest())
            .mapToObj(
                age ->
                    CohortStart.fromF(
                        new YearAge(world.years.last(), age),
                        factor * World.selection(age),
                        Fishing.INCOMPLETE))
            .toList(),
        Optional.of(CohortStartRules.usualRule(stock.trueAges())),
        1);
  }

  @Property(seed = "6")
  void laurecShepherd(@ForAll("worlds") World world, @ForAll boolean seasons) {
    Stock stock = world.stock(world::baranov);
    world.assertFoundBy(
        new LaurecShepherdEstimator(Optional.empty(), 0, seasons)
            .tune(
                data(stock, seasons ? world.survey(0.1, 0.2) : world.survey(0, 1)),
                wrongBy(1.5, world, stock),
                OptimizerSettings.THOROUGH)
            .tuned()
            .estimate());
  }

  @Property(seed = "7")
  void rivard(@ForAll("worlds") World world, @ForAll boolean onEffort, @ForAll boolean intercept) {
    Stock stock = world.stock(world::baranov);
    Span ages = new Span(4, 6);
    AbundanceIndex index =
        world.aggregate(
            onEffort ? IndexMeasure.EFFORT : IndexMeasure.BIOMASS,
            ages,
            world.years,
            0,
            year ->
                onEffort
                    ? 50 * world.fishing(year, 4)
                    : ages.stream()
                        .mapToDouble(
                            age -> 0.02 * World.weight(age) * world.during(year, age, 0, 1))
                        .sum());
    RivardEffortEstimator.Fit fit =
        new RivardEffortEstimator(Optional.empty(), intercept)
            .tune(data(stock, index), wrongBy(0.8, world, stock), OptimizerSettings.THOROUGH);
    world.assertFoundBy(fit.tuned().estimate());
    assertThat(fit.slope()).isCloseTo(0.02, withinPercentage(1e-4));
  }

  @Property(seed = "8")
  void separable(@ForAll("worlds") World world) {
    SeparableVpaEstimator.Fit fit =
        new SeparableVpaEstimator(3, world.fishing(world.years.last(), 3), 1 / World.selection(3))
            .fit(world.stock(world::baranov), OptimizerSettings.THOROUGH);
    world.assertFoundBy(fit.estimate());
    assertThat(fit.selection().get(1)).isCloseTo(1 / 9.0, withinPercentage(1e-4));
    assertThat(fit.ratios()).isNotEmpty().allMatch(ratio -> Math.abs(ratio.residual()) < 1e-7);
  }

  @Property(seed = "9")
  void separableHardlySeesAWrongTerminalF(@ForAll("worlds") World world) {
    LeastSquaresMinimum fit =
        new SeparableVpaEstimator(4, 1.5 * world.fishing(world.years.last(), 4), 1)
            .fit(world.stock(world::baranov), OptimizerSettings.THOROUGH)
            .minimum();
    assertThat(Math.sqrt(fit.squares() / fit.observations())).isBetween(1e-4, 0.03);
  }

  @Property(seed = "10")
  void catchAtAge(
      @ForAll("worlds") World world, @ForAll boolean multinomial, @ForAll boolean indexed) {
    CatchErrorModel errors =
        multinomial
            ? new CatchErrorModel.Multinomial(
                0.05,
                world.years.stream().boxed().collect(Collectors.toMap(year -> year, year -> 200.0)))
            : new CatchErrorModel.AtAge(0.2);
    world.assertFoundBy(
        new CatchAtAgeEstimator(
                List.of(1996),
                5,
                indexed ? NONE : OptionalDouble.of(world.fishing(world.years.last(), 5)),
                errors,
                0.3,
                NONE)
            .fit(
                new AssessmentData(
                    world.stock(world::baranov),
                    indexed ? List.of(world.survey(0.3, 0.4)) : List.of()),
                OptimizerSettings.THOROUGH));
  }

  @Property(seed = "11")
  void collieSissenwine(
      @ForAll("worlds") World world, @ForAll CollieSissenwineEstimator.ProcessError error) {
    Stock stock =
        world.stock(
            (year, age) -> world.numbers(year, age) * (1 - Math.exp(-world.fishing(year, age))));
    CollieSissenwineEstimator.Fit fit =
        new CollieSissenwineEstimator(error, NONE)
            .estimate(
                data(
                    stock,
                    AbundanceIndex.of(
                        new Fleet(
                            "A",
                            world.table(
                                (year, age) ->
                                    year == 1995 && age == 3
                                        ? Double.NaN
                                        : 0.004 * world.numbers(year, age)),
                            0,
                            0))),
                OptimizerSettings.THOROUGH);
    world.assertFoundBy(fit.model().estimate());
    assertThat(fit.q().value()).isCloseTo(0.004, withinPercentage(1e-4));
  }

  @Property(seed = "12")
  void scalingTheCatchesScalesTheNumbersAndLeavesF(@ForAll("worlds") World world) {
    Random random = new Random(1);
    AbundanceIndex noisy =
        world.survey("A", 0, 0, (year, age) -> Math.exp(0.3 * random.nextGaussian()));
    Stock stock = world.stock(world::baranov);
    for (PopulationEstimator method :
        List.of(
            adapt(stock, CatchEquation.EXACT),
            new DoubledaySurvivorsEstimator(
                CohortStartRules.usual(stock, CatchEquation.POPE), Optional.empty(), true),
            new SeparableVpaEstimator(4, 0.3, 1),
            new CatchAtAgeEstimator(
                List.of(), 5, NONE, new CatchErrorModel.AtAge(0.2), 0.3, NONE))) {
      Population plain = method.fit(data(stock, noisy), OptimizerSettings.THOROUGH).population();
      Population scaled =
          method
              .fit(
                  data(world.stock((year, age) -> 1e4 * world.baranov(year, age)), noisy),
                  OptimizerSettings.THOROUGH)
              .population();
      int last = world.years.last();
      world.ages.stream()
          .forEach(
              age -> {
                assertThat(scaled.numbers().at(last, age))
                    .isCloseTo(1e4 * plain.numbers().at(last, age), withinPercentage(1e-3));
                assertThat(scaled.f().at(last, age))
                    .isCloseTo(plain.f().at(last, age), withinPercentage(1e-3));
              });
    }
  }
}
