package org.otolith.core.internal.advice.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.random.RandomGenerator;
import org.otolith.core.internal.random.MultiplierDistribution;
import org.otolith.core.internal.random.RandomStreams;
import org.otolith.core.internal.referencepoints.recruitment.RecruitmentModel;
import org.otolith.core.internal.referencepoints.recruitment.ResampledRecruitment;

/**
 * Draws the replicates of a forecast by age: random recruits and, if asked, a lognormal error of
 * mean 1 in the starting numbers at each age.
 *
 * @param firstRecruits the recruits of the first year, if they were given with the starting numbers
 */
public record RandomScenarios(
    int seed, double autocorrelation, double numbersCv, Optional<Double> firstRecruits) {
  /** Returns one replicate, numbered from 1, of a scenario that covers so many years. */
  public AgeForecastScenario draw(AgeForecastScenario scenario, int years, int replicate) {
    AgeForecastScenario start =
        numbersCv == 0 ? scenario : disturbed(scenario, RandomStreams.ahead(seed, -replicate));
    return start.drawn(
        ForecastDraws.draw(RandomStreams.ahead(seed, replicate), years, autocorrelation));
  }

  private AgeForecastScenario disturbed(AgeForecastScenario scenario, RandomGenerator random) {
    UnaryOperator<Double> error =
        fish -> fish * MultiplierDistribution.LOGNORMAL.draw(numbersCv, random);
    List<RecruitmentModel> recruitment = new ArrayList<>(scenario.recruitment());
    firstRecruits.ifPresent(
        fish -> recruitment.set(0, ResampledRecruitment.fixed(error.apply(fish))));
    return scenario
        .withRecruitment(recruitment)
        .withNumbers(scenario.numbers().stream().map(error).toList());
  }
}
