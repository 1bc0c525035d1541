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
 * @param place the position of its age, or for recruits of their year, counted from 0
 */
public record ScalableForecastInput(Kind kind, int place) {
  /**
   * This step is large enough to hide the error of root finding, and small enough to hide
   * curvature.
   */
  private static final double STEP = 1e-4;

  /** The quantity that is scaled. A quantity at age is scaled in all years. */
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

    /**
     * Returns the relative change of a result over that of the input, or NaN if the result is 0.
     */
    public double elasticity(
        int year, ProjectedYear central, ToDoubleFunction<ProjectedYear> output) {
      double value = output.applyAsDouble(central);
      double elasticity = value > 0 ? slope(year, output) / value : Double.NaN;
      // Differences over so small a step leave this much where there is no effect at all.
      return Math.abs(elasticity) < 1e-9 ? 0 : elasticity;
    }
  }

  /**
   * Returns every input of a scenario. The numbers at the first age are left out, because they are
   * the recruits.
   */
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

  /** Projects with this input slightly raised and lowered, to give derivatives by its logarithm. */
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
      List<RecruitmentModel> models = new ArrayList<>(scenario.recruitment());
      models.set(
          place,
          AgeForecastScenario.fixed(
              ssb -> factor * scenario.recruitment().get(place).expected(ssb)));
      return scenario.withRecruitment(models);
    }
    return scenario.withAges(
        ageClass ->
            ageClass.age() != scenario.recruitAge() + place
                ? ageClass
                : switch (kind) {
                  case CATCH_WEIGHT ->
                      ageClass.withWeights(factor * ageClass.catchWeight(), ageClass.stockWeight());
                  case STOCK_WEIGHT ->
                      ageClass.withWeights(ageClass.catchWeight(), factor * ageClass.stockWeight());
                  case NATURAL_MORTALITY -> ageClass.withM(factor * ageClass.m());
                  case SELECTION -> ageClass.withSelection(factor * ageClass.selection());
                  default -> ageClass.withMaturity(factor * ageClass.maturity());
                });
  }
}
