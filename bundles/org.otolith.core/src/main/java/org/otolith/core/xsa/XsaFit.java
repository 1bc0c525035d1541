package org.otolith.core.xsa;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.otolith.core.internal.population.PopulationBuilder;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Caution;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.YearAge;

/** The outcome of an XSA. Ask {@link #convergence()} before using it. */
public final class XsaFit {
  private final Population population;
  private final AgeMatrix survivors;
  private final Convergence convergence;
  private final List<Catchability> catchabilities = new ArrayList<>();
  private final List<Residual> residuals = new ArrayList<>();
  private final List<SurvivorEstimate> survivorEstimates = new ArrayList<>();
  private final List<Caution> cautions = new ArrayList<>();

  XsaFit(
      XsaPopulation cohorts,
      List<FleetTuning> tunings,
      WeightedSurvivorEstimates estimates,
      List<String> sources,
      Convergence convergence) {
    this.convergence = convergence;
    for (FleetTuning tuning : tunings) {
      cautions.addAll(tuning.cautions());
      tuning.series.stream()
          .filter(TuningSeries::isCalibrated)
          .forEach(
              series -> {
                catchabilities.add(series.catchability());
                residuals.addAll(series.residuals());
              });
    }
    cautionOnUnestimated(cohorts, estimates);
    population = population(cohorts);
    Span trueAges = cohorts.stock.trueAges();
    int next = cohorts.stock.years().last() + 1;
    Span ages = new Span(trueAges.first() + 1, trueAges.last() + 1);
    survivors =
        AgeMatrix.of(
            new Span(next, next),
            ages,
            (year, age) ->
                estimates.survivors(cohorts.cohortOf(cohorts.years - 1, age - ages.first())));
    for (int age = ages.first(); age <= ages.last(); age++) {
      int cohort = cohorts.cohortOf(cohorts.years - 1, age - ages.first());
      for (int source = 0; source < sources.size(); source++) {
        if (estimates.share(cohort, source) > 0) {
          survivorEstimates.add(
              new SurvivorEstimate(
                  sources.get(source),
                  age,
                  estimates.survivors(cohort, source),
                  estimates.share(cohort, source),
                  estimates.count(cohort, source)));
        }
      }
    }
  }

  private void cautionOnUnestimated(XsaPopulation cohorts, WeightedSurvivorEstimates estimates) {
    List<YearAge> cells =
        IntStream.range(0, cohorts.count())
            .filter(cohort -> estimates.survivors(cohort) == 0)
            .mapToObj(cohorts::terminalCell)
            .toList();
    if (!cells.isEmpty()) {
      YearAge latest = cells.get(cells.size() - 1);
      cautions.add(
          Caution.at(
              "survivors-assumed",
              latest,
              "no fleet or shrinkage estimates the survivors of %s%s%s; they are taken as 0, which"
                  + " understates numbers and gives F = 0 at the last catch; shrink F, lower the"
                  + " plus group or add an index",
              cells.size(),
              cells.size() == 1 ? " cohort, which ends at " : " cohorts, the latest ending at ",
              cohorts.stock.describe(latest)));
    }
  }

  private Population population(XsaPopulation cohorts) {
    Stock stock = cohorts.stock;
    PopulationBuilder table = new PopulationBuilder(stock);
    for (int row = 0; row < cohorts.years; row++) {
      int year = stock.years().first() + row;
      for (int column = 0; column < cohorts.ages; column++) {
        table.set(
            year,
            stock.ages().first() + column,
            cohorts.numbers[cohorts.at(row, column)],
            cohorts.fishingMortality[cohorts.at(row, column)]);
      }
      if (stock.hasPlusGroup()) {
        // FLXSA takes the oldest true age's M here, not the plus group's own.
        table
            .setPlusGroup(
                year,
                table.oldestMortality(year),
                cohorts.naturalMortality[cohorts.at(row, cohorts.ages - 1)])
            .ifPresent(cautions::add);
      }
    }
    return table.population();
  }

  public Population population() {
    return population;
  }

  /**
   * Returns the numbers on 1 January after the last catch. The last age holds only the survivors of
   * the oldest true age, without the plus group.
   */
  public AgeMatrix survivors() {
    return survivors;
  }

  public Convergence convergence() {
    return convergence;
  }

  public List<Catchability> catchabilities() {
    return List.copyOf(catchabilities);
  }

  public List<Residual> residuals() {
    return List.copyOf(residuals);
  }

  public List<SurvivorEstimate> survivorEstimates() {
    return List.copyOf(survivorEstimates);
  }

  public List<Caution> cautions() {
    return List.copyOf(cautions);
  }
}
