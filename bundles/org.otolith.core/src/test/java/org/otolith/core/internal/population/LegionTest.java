package org.otolith.core.internal.population;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.core.internal.assessment.multispecies.MultispeciesStock;
import org.otolith.core.internal.assessment.multispecies.MultispeciesVpa;
import org.otolith.core.internal.assessment.multispecies.OtherFood;
import org.otolith.core.internal.optim.OptimizerSettings;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.CatchEquation;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;

/**
 * Runs two years of a predator and its prey forward with separate code, and checks that the
 * multispecies VPA recovers them.
 */
class LegionTest {
  private static final Span YEARS = new Span(2000, 2001);
  private static final Span AGES = new Span(1, 2);
  private static final double F = 0.3;
  private static final double M = 0.1;
  private static final double RATION = 4;
  private static final double[] PREY_WEIGHT = {0.02, 0.06};
  private static final double[] PREFERENCE = {1, 0.4};

  private static double mean(double numbers, double z) {
    return numbers * (1 - Math.exp(-z)) / z;
  }

  private static Stock stock(double[][] catches, double[] weights) {
    return Stock.of(AgeMatrix.of(YEARS, AGES, (year, age) -> catches[year - 2000][age - 1]))
        .with(StockQuantity.NATURAL_MORTALITY, AgeMatrix.of(YEARS, AGES, (year, age) -> M))
        .with(
            StockQuantity.STOCK_WEIGHT, AgeMatrix.of(YEARS, AGES, (year, age) -> weights[age - 1]));
  }

  private static OtherFood otherFood(String kind, double lastShare) {
    return Map.of(
            "share",
            new OtherFood.Share(0.7),
            "biomass",
            new OtherFood.Biomass(2000),
            "ecosystem",
            new OtherFood.Ecosystem(5000),
            "estimated",
            new OtherFood.Estimated(lastShare, 2001))
        .get(kind);
  }

  @ParameterizedTest
  @ValueSource(strings = {"share", "biomass", "ecosystem", "estimated"})
  void eachKindOfOtherFoodIsRecovered(String kind) {
    double[][] predators = {{100, 50}, {160, 100 * Math.exp(-F - M)}};
    double[][] prey = {{40_000, 15_000}, {30_000, 0}};
    double[][][] catches = new double[2][2][2];
    double[][] predation = new double[2][2];
    double lastShare = 0;
    for (int y = 0; y < 2; y++) {
      double eaters = mean(predators[y][0] + predators[y][1], F + M);
      for (int round = 0; round < 500; round++) {
        double liked = 0;
        double modelled = 2 * eaters;
        for (int a = 0; a < 2; a++) {
          double fish = mean(prey[y][a], F + M + predation[y][a]);
          liked += PREFERENCE[a] * PREY_WEIGHT[a] * fish;
          modelled += PREY_WEIGHT[a] * fish;
          catches[0][y][a] = F * mean(predators[y][a], F + M);
          catches[1][y][a] = F * fish;
        }
        double otherBiomass =
            kind.equals("share")
                ? liked * 0.7 / 0.3
                : kind.equals("ecosystem") ? 5000 - modelled : 2000;
        lastShare = otherBiomass / (liked + otherBiomass);
        for (int a = 0; a < 2; a++) {
          predation[y][a] = eaters * RATION * PREFERENCE[a] / (liked + otherBiomass);
        }
      }
      prey[1][1] = prey[0][0] * Math.exp(-F - M - predation[0][0]);
    }
    OtherFood food = otherFood(kind, lastShare);
    MultispeciesVpa.Fit fit =
        new MultispeciesVpa(
                List.of(
                    new MultispeciesStock(
                        "cod",
                        stock(catches[0], new double[] {2, 2}),
                        (year, age) -> F,
                        Optional.of(
                            new MultispeciesStock.Diet(
                                (year, age) -> RATION,
                                food,
                                Map.of("sprat", (year, eater, eaten) -> PREFERENCE[eaten - 1])))),
                    new MultispeciesStock(
                        "sprat",
                        stock(catches[1], PREY_WEIGHT),
                        (year, age) -> F,
                        Optional.empty())),
                CatchEquation.EXACT)
            .fit(OptimizerSettings.THOROUGH);
    YEARS.stream()
        .forEach(
            year ->
                AGES.stream()
                    .forEach(
                        age -> {
                          assertThat(fit.member("sprat").population().numbers().at(year, age))
                              .isCloseTo(prey[year - 2000][age - 1], withinPercentage(1e-6));
                          assertThat(fit.member("sprat").predation().at(year, age))
                              .isCloseTo(predation[year - 2000][age - 1], withinPercentage(1e-6));
                        }));
    assertThat(fit.meals().get(1).share()).isCloseTo(1 - lastShare, within(1e-8));
    assertThat(fit.unique()).isTrue();
  }

  @Test
  void popesFormHoldsForTheCatchAndTheEatenTogether() {
    World world = World.random(3);
    MultispeciesStock.Diet diet =
        new MultispeciesStock.Diet(
            (year, age) -> age < 4 ? 0 : 2 * World.weight(age),
            new OtherFood.Share(0.95),
            Map.of("cod", (year, eater, eaten) -> eaten < 3 ? 1 : 0));
    MultispeciesVpa.Member cod =
        new MultispeciesVpa(
                List.of(
                    new MultispeciesStock(
                        "cod", world.stock(world::baranov), world::fishing, Optional.of(diet))),
                CatchEquation.POPE)
            .fit(OptimizerSettings.THOROUGH)
            .member("cod");
    AgeMatrix numbers = cod.population().numbers();
    double eaten = 0;
    for (int age = 1; age <= 2; age++) {
      double removed =
          (numbers.at(1995, age) - numbers.at(1996, age + 1) * Math.exp(world.natural(age)))
              * Math.exp(-world.natural(age) / 2);
      assertThat(cod.eaten().at(1995, age))
          .isCloseTo(removed - world.baranov(1995, age), withinPercentage(1e-6));
      assertThat(cod.predation().at(1995, age) / cod.population().f().at(1995, age))
          .isCloseTo(cod.eaten().at(1995, age) / world.baranov(1995, age), withinPercentage(1e-6));
      eaten += cod.eaten().at(1995, age) * World.weight(age);
    }
    double ration =
        IntStream.rangeClosed(4, world.ages.last())
            .mapToDouble(
                age ->
                    2
                        * World.weight(age)
                        * mean(
                            numbers.at(1995, age),
                            cod.population().f().at(1995, age) + world.natural(age)))
            .sum();
    assertThat(eaten).isCloseTo(0.05 * ration, withinPercentage(1e-6));
  }
}
