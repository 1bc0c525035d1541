package org.otolith.core.internal.population;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import org.otolith.core.internal.assessment.productionbudget.ProductionBudget;
import org.otolith.core.internal.assessment.productionbudget.ProductionBudget.Part;
import org.otolith.core.internal.assessment.productionbudget.StartOfYearWeights;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Population;

/** The identities of Rivard's production. Its check values are among the command's cases. */
@PropertyDefaults(tries = 20)
class ProductionTest {
  private static Population truth(World world, double scale) {
    return new Population(
        world.stock((year, age) -> scale * world.baranov(year, age)),
        world.table((year, age) -> scale * world.numbers(year, age)),
        world.table(world::fishing));
  }

  private static AgeMatrix noisyWeights(World world, long seed, double scale) {
    Random random = new Random(seed);
    return world.table(
        (year, age) -> scale * World.weight(age) * Math.exp(0.1 * random.nextGaussian()));
  }

  @Property(seed = "1")
  void netProductionIsTheChangeInBiomassAboveTheFirstAge(@ForAll long seed) {
    World world = new World(seed, 8, 5, false);
    AgeMatrix weights = noisyWeights(world, seed, 1);
    ProductionBudget production = new ProductionBudget(truth(world, 1), weights);
    AgeMatrix start = production.startWeights();
    for (int year : IntStream.range(1990, 1997).toArray()) {
      double departed = world.left(year, 5) * Math.pow(weights.at(year, 5), 2) / start.at(year, 5);
      double change =
          IntStream.rangeClosed(2, 5)
              .mapToDouble(
                  age ->
                      world.numbers(year + 1, age) * start.at(year + 1, age)
                          - world.numbers(year, age) * start.at(year, age))
              .sum();
      assertThat(production.in(Part.NET, year)).isCloseTo(change + departed, within(1e-6));
    }
  }

  @Property(seed = "2")
  void fishThatDoNotGrowProduceNothing(@ForAll long seed) {
    World world = World.random(seed);
    ProductionBudget production =
        new ProductionBudget(truth(world, 1), world.table((year, age) -> 1.7));
    world.years.stream()
        .forEach(year -> assertThat(production.in(Part.GROWTH, year)).isCloseTo(0, within(1e-7)));
  }

  @Property(seed = "3")
  void allPartsScaleWithCatchesAndWithWeights(@ForAll long seed, @ForAll Part part) {
    World world = World.random(seed);
    double plain =
        new ProductionBudget(truth(world, 1), noisyWeights(world, seed, 1)).in(part, 1995);
    assertThat(new ProductionBudget(truth(world, 7), noisyWeights(world, seed, 3)).in(part, 1995))
        .isCloseTo(21 * plain, withinPercentage(1e-8));
  }

  @Property(seed = "4")
  void exponentialGrowthIsRecoveredInEveryCell(@ForAll long seed) {
    World world = new World(seed, 6, 4, false);
    AgeMatrix.Cells weight = (year, age) -> (1 + (year - age) % 3) * Math.exp(0.4 * age);
    StartOfYearWeights rule =
        new StartOfYearWeights(
            world.stock(world::baranov),
            world.table((year, age) -> weight.at(year, age) * Math.exp(0.2)));
    world.years.stream()
        .forEach(
            year ->
                world.ages.stream()
                    .forEach(
                        age -> {
                          assertThat(rule.start(year, age))
                              .isCloseTo(weight.at(year, age), withinPercentage(1e-10));
                          assertThat(rule.end(year, age))
                              .isCloseTo(weight.at(year + 1, age + 1), withinPercentage(1e-10));
                        }));
  }
}
