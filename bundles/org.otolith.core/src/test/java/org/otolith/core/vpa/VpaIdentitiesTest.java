package org.otolith.core.vpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import org.otolith.core.Simulation;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.CatchEquation;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;
import org.otolith.core.stock.YearAge;

/** The identities of sequential population analysis, on stocks simulated from known N and F. */
class VpaIdentitiesTest {
  @Provide
  Arbitrary<Simulation> stocks() {
    return Arbitraries.longs().map(seed -> Simulation.random(seed, 0.6));
  }

  @Provide
  Arbitrary<Simulation> stocksWithoutNaturalMortality() {
    return Arbitraries.longs().map(seed -> Simulation.random(seed, 0));
  }

  @Property(seed = "1")
  void exactVpaFromTheTrueFReturnsTheTruth(@ForAll("stocks") Simulation truth) {
    Population fit = fit(truth.stock(), CatchEquation.EXACT, truth.starts(1));
    truth
        .cells()
        .forEach(
            cell -> {
              assertClose(
                  fit.numbers().at(cell.year(), cell.age()),
                  truth.numbers().at(cell.year(), cell.age()));
              assertClose(
                  fit.f().at(cell.year(), cell.age()), truth.f().at(cell.year(), cell.age()));
            });
  }

  @Property(seed = "2")
  void trueRecruitsRunForwardReturnTheTruth(@ForAll("stocks") Simulation truth) {
    List<CohortStart> starts =
        truth.stock().cohorts().stream()
            .map(cohort -> cohort.get(0))
            .map(
                cell ->
                    CohortStart.fromNumbers(
                        cell, truth.numbers().at(cell.year(), cell.age()), Fishing.INCOMPLETE))
            .toList();
    Population fit = fit(truth.stock(), CatchEquation.EXACT, starts);
    // Running forward magnifies rounding by exp(cumulative F).
    truth
        .cells()
        .forEach(
            cell ->
                assertThat(fit.f().at(cell.year(), cell.age()))
                    .isCloseTo(truth.f().at(cell.year(), cell.age()), withinPercentage(1e-4)));
  }

  @Property(seed = "3")
  void exactVpaProjectedForwardReturnsTheCatches(
      @ForAll("stocks") Simulation truth,
      @ForAll @DoubleRange(min = 0.2, max = 3) double startError) {
    Population fit = fit(truth.stock(), CatchEquation.EXACT, truth.starts(startError));
    for (List<YearAge> cohort : truth.stock().cohorts()) {
      double numbers = fit.numbers().at(cohort.get(0).year(), cohort.get(0).age());
      for (YearAge cell : cohort) {
        double f = fit.f().at(cell.year(), cell.age());
        double z = f + truth.m().at(cell.year(), cell.age());
        assertClose(
            numbers * f / z * (1 - Math.exp(-z)),
            truth.stock().catchNumbers().at(cell.year(), cell.age()));
        numbers *= Math.exp(-z);
      }
    }
  }

  @Property(seed = "4")
  void scalingTheCatchesScalesTheNumbersAndLeavesF(
      @ForAll("stocks") Simulation truth,
      @ForAll CatchEquation equation,
      @ForAll @DoubleRange(min = 0.01, max = 1e6) double factor) {
    Stock stock = truth.stock();
    Stock scaled =
        stock.with(
            StockQuantity.CATCH_NUMBERS,
            AgeMatrix.of(
                stock.years(),
                stock.ages(),
                (year, age) -> factor * stock.catchNumbers().at(year, age)));
    Population plain = fit(stock, equation, truth.starts(1.3));
    Population larger = fit(scaled, equation, truth.starts(1.3));
    truth
        .cells()
        .forEach(
            cell -> {
              assertClose(
                  larger.numbers().at(cell.year(), cell.age()),
                  factor * plain.numbers().at(cell.year(), cell.age()));
              assertClose(
                  larger.f().at(cell.year(), cell.age()), plain.f().at(cell.year(), cell.age()));
            });
  }

  @Property(seed = "5")
  void withoutNaturalMortalityNumbersAreSurvivorsPlusCatch(
      @ForAll("stocksWithoutNaturalMortality") Simulation truth, @ForAll CatchEquation equation) {
    AgeMatrix numbers = fit(truth.stock(), equation, truth.starts(0.7)).numbers();
    for (List<YearAge> cohort : truth.stock().cohorts()) {
      for (YearAge cell : cohort.subList(0, cohort.size() - 1)) {
        assertClose(
            numbers.at(cell.year(), cell.age()),
            numbers.at(cell.year() + 1, cell.age() + 1)
                + truth.stock().catchNumbers().at(cell.year(), cell.age()));
      }
    }
  }

  @Property(seed = "6")
  void popesNumbersAreHisUnrolledSum(@ForAll("stocks") Simulation truth) {
    AgeMatrix numbers = fit(truth.stock(), CatchEquation.POPE, truth.starts(1)).numbers();
    for (List<YearAge> cohort : truth.stock().cohorts()) {
      double sum = 0;
      double mortality = 0;
      for (YearAge cell : cohort.subList(0, cohort.size() - 1)) {
        double m = truth.m().at(cell.year(), cell.age());
        sum +=
            truth.stock().catchNumbers().at(cell.year(), cell.age()) * Math.exp(mortality + m / 2);
        mortality += m;
      }
      YearAge last = cohort.get(cohort.size() - 1);
      assertClose(
          numbers.at(cohort.get(0).year(), cohort.get(0).age()),
          sum + truth.numbers().at(last.year(), last.age()) * Math.exp(mortality));
    }
  }

  @Property(seed = "7")
  void startingErrorsFadeBackAlongACohort(
      @ForAll("stocks") Simulation truth,
      @ForAll @DoubleRange(min = 1.2, max = 3) double startError) {
    AgeMatrix numbers = fit(truth.stock(), CatchEquation.EXACT, truth.starts(startError)).numbers();
    for (List<YearAge> cohort : truth.stock().cohorts()) {
      List<Double> errors =
          cohort.stream()
              .map(
                  cell ->
                      1
                          - numbers.at(cell.year(), cell.age())
                              / truth.numbers().at(cell.year(), cell.age()))
              .toList();
      assertThat(errors).isSorted().doesNotHaveDuplicates().allMatch(error -> error > 0);
    }
  }

  @Property(seed = "8")
  void theVirtualPopulationIsAFloorOnTheNumbers(@ForAll("stocks") Simulation truth) {
    AgeMatrix virtual = VirtualPopulations.fry(truth.stock());
    truth
        .cells()
        .forEach(
            cell ->
                assertThat(virtual.at(cell.year(), cell.age()))
                    .isBetween(
                        truth.stock().catchNumbers().at(cell.year(), cell.age()),
                        truth.numbers().at(cell.year(), cell.age())));
  }

  private static Population fit(Stock stock, CatchEquation equation, List<CohortStart> starts) {
    return Vpa.fit(stock, VpaSettings.of(equation, starts)).population();
  }

  private static void assertClose(double actual, double expected) {
    assertThat(actual).isCloseTo(expected, withinPercentage(1e-8));
  }
}
