package org.otolith.core.internal.advice.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.otolith.core.internal.referencepoints.recruitment.RecruitmentModel;

/**
 * One input of a projection, which can be scaled to see what depends on it.
 *
 * @param place that of its age, or for recruits of their year, from 0
 */
public record ScalableForecastInput(Kind kind, int place) {
  /**
   * Large enough that the error of a root does not show, and small enough that curvature does not.
   */
  private static final double STEP = 1e-4;

  /** What is scaled. A quantity at age is scaled in all years. */
  public enum Kind {
    NUMBERS,
    RECRUITS,
    CATCH_WEIGHT,
    STOCK_WEIGHT,
    NATURAL_MORTALITY,
    SELECTION,
    MATURITY
  }

  /** Two projections either side of a scenario, whose difference gives a derivative. */
  public record Pair(List<ProjectedYear> above, List<ProjectedYear> below, double step) {
    public double slope(int year, ToDoubleFunction<ProjectedYear> output) {
      return (output.applyAsDouble(above.get(year)) - output.applyAsDouble(below.get(year)))
          / (2 * step);
    }
  }

  /** The first age has no numbers but its recruits. */
  public static List<ScalableForecastInput> all(AgeForecastScenario scenario) {
    return Arrays.stream(Kind.values())
        .flatMap(
            kind ->
                IntStream.range(
                        kind == Kind.NUMBERS ? 1 : 0,
                        (kind == Kind.RECRUITS ? scenario.recruitment() : scenario.numbers())
                            .size())
                    .mapToObj(place -> new ScalableForecastInput(kind, place)))
        .toList();
  }

  /** For derivatives by the logarithm of this input. */
  public Pair vary(AgeForecastScenario scenario, List<FishingTarget> targets) {
    return new Pair(
        scale(scenario, 1 + STEP).project(targets),
        scale(scenario, 1 - STEP).project(targets),
        STEP);
  }

  private AgeForecastScenario scale(AgeForecastScenario scenario, double factor) {
    if (kind == Kind.NUMBERS) {
      List<Double> numbers = new ArrayList<>(scenario.numbers());
      numbers.set(place, factor * numbers.get(place));
      return scenario.withNumbers(numbers);
    }
    if (kind == Kind.RECRUITS) {
      List<RecruitmentModel> all = new ArrayList<>(scenario.recruitment());
      all.set(
          place,
          AgeForecastScenario.fixed(
              ssb -> factor * scenario.recruitment().get(place).expected(ssb)));
      return scenario.withRecruitment(all);
    }
    return scenario.withAges(
        one ->
            one.age() != scenario.recruitAge() + place
                ? one
                : switch (kind) {
                  case CATCH_WEIGHT ->
                      one.withWeights(factor * one.catchWeight(), one.stockWeight());
                  case STOCK_WEIGHT ->
                      one.withWeights(one.catchWeight(), factor * one.stockWeight());
                  case NATURAL_MORTALITY -> one.withM(factor * one.m());
                  case SELECTION -> one.withSelection(factor * one.selection());
                  default -> one.withMaturity(factor * one.maturity());
                });
  }
}
