package org.otolith.core.internal.assessment.separable;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.core.internal.assessment.fit.DifferentiableCatchEquation;
import org.otolith.core.internal.assessment.fit.FittedObservation;
import org.otolith.core.internal.assessment.fit.PopulationEstimate;
import org.otolith.core.internal.assessment.fit.PopulationEstimator;
import org.otolith.core.internal.optim.Dual;
import org.otolith.core.internal.optim.LeastSquaresMinimum;
import org.otolith.core.internal.optim.LeastSquaresOptimizer;
import org.otolith.core.internal.optim.ModelParameter;
import org.otolith.core.internal.optim.OptimizerSettings;
import org.otolith.core.internal.optim.WeightedResiduals;
import org.otolith.core.internal.population.PopulationBuilder;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.CatchEquation;
import org.otolith.core.stock.Caution;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;
import org.otolith.core.stock.YearAge;

/**
 * Pope and Shepherd's (1982) separable VPA: F = s f is fitted to the log ratios of successive
 * catches of each cohort.
 *
 * @param terminalF f of the last year, which is its F at the reference age
 * @param terminalSelection s at the oldest true age
 */
public record SeparableVpaEstimator(int referenceAge, double terminalF, double terminalSelection)
    implements PopulationEstimator {
  /** The residual of one log catch ratio, at the cell of the earlier of its two catches. */
  public record Ratio(YearAge cell, double residual) {}

  /** The result of a fit. The selection is by true age. */
  public record Fit(
      PopulationEstimate estimate,
      LeastSquaresMinimum minimum,
      Map<Integer, Double> selection,
      Map<Integer, Double> levels,
      List<Ratio> ratios,
      List<Caution> cautions) {}

  /** The ages and years that have a parameter. Those without any catch have an F of 0. */
  private record Layout(Stock stock, List<Integer> ages, List<Integer> years) {}

  @Override
  public PopulationEstimate fit(AssessmentData data, OptimizerSettings search) {
    return fit(data.stock(), search).estimate();
  }

  public Fit fit(Stock stock, OptimizerSettings search) {
    Layout layout = layout(stock);
    List<List<YearAge>> cohorts = stock.cohorts();
    List<ModelParameter> parameters =
        Stream.concat(
                layout.ages.stream()
                    .map(age -> ModelParameter.logOf("the selection at age " + age, 1e-8, 1e3)),
                layout.years.stream().map(year -> ModelParameter.logOf("F in " + year, 1e-6, 20)))
            .toList();
    List<double[]> starts =
        DoubleStream.of(1, 0.3, 3)
            .mapToObj(
                factor ->
                    IntStream.range(0, parameters.size())
                        .mapToDouble(i -> i < layout.ages.size() ? 0 : Math.log(factor * terminalF))
                        .toArray())
            .toList();
    LeastSquaresMinimum minimum =
        new LeastSquaresOptimizer(
                parameters,
                logValues -> {
                  List<Dual> errors = new ArrayList<>();
                  for (List<YearAge> cohort : cohorts) {
                    List<Dual> sizes = logSizes(layout, cohort, logValues);
                    IntStream.range(1, sizes.size())
                        .forEach(i -> errors.add(sizes.get(i - 1).minus(sizes.get(i))));
                  }
                  return List.of(new WeightedResiduals(WeightedResiduals.Kind.FIXED, errors, 1, 1));
                },
                search)
            .solve(starts, OptionalDouble.empty());
    return reconstruct(layout, minimum);
  }

  private Layout layout(Stock stock) {
    AgeMatrix catches = stock.catchNumbers();
    Span ages = stock.trueAges();
    List<Integer> caughtAges =
        ages.stream()
            .filter(age -> stock.years().stream().anyMatch(year -> catches.at(year, age) > 0))
            .boxed()
            .toList();
    List<Integer> fishedYears =
        stock.years().stream()
            .filter(year -> ages.stream().anyMatch(age -> catches.at(year, age) > 0))
            .boxed()
            .toList();
    if (!fishedYears.contains(stock.years().last())
        || !caughtAges.containsAll(List.of(referenceAge, ages.last()))) {
      throw new AssessmentException(
          "missing-value",
          "the last year, the reference age and the oldest true age each need a catch to set the"
              + " scale; narrow the stock, or choose another reference age");
    }
    return new Layout(
        stock,
        caughtAges.stream().filter(age -> age != referenceAge && age != ages.last()).toList(),
        fishedYears.subList(0, fishedYears.size() - 1));
  }

  private Dual selection(Layout layout, int age, List<Dual> logValues) {
    int index = layout.ages.indexOf(age);
    return index >= 0
        ? logValues.get(index).exp()
        : Dual.of(
            age == referenceAge
                ? 1
                : age == layout.stock.trueAges().last() ? terminalSelection : 0);
  }

  private Dual level(Layout layout, int year, List<Dual> logValues) {
    int index = layout.years.indexOf(year);
    return index >= 0
        ? logValues.get(layout.ages.size() + index).exp()
        : Dual.of(year == layout.stock.years().last() ? terminalF : 0);
  }

  /**
   * Returns the log survivors of a cohort that each of its catches above 0 implies, from the
   * youngest age.
   */
  private List<Dual> logSizes(Layout layout, List<YearAge> cohort, List<Dual> logValues) {
    AgeMatrix natural = layout.stock.find(StockQuantity.NATURAL_MORTALITY).orElseThrow();
    List<Dual> sizes = new ArrayList<>();
    Dual later = Dual.ZERO;
    for (int i = cohort.size() - 1; i >= 0; i--) {
      YearAge cell = cohort.get(i);
      Dual f =
          selection(layout, cell.age(), logValues).times(level(layout, cell.year(), logValues));
      double m = natural.at(cell.year(), cell.age());
      double caught = layout.stock.catchNumbers().at(cell.year(), cell.age());
      later = later.plus(f).plus(m);
      if (caught > 0) {
        sizes.add(
            0,
            Dual.of(Math.log(caught))
                .minus(DifferentiableCatchEquation.caught(Dual.of(1), f, m).log())
                .minus(later));
      }
    }
    return sizes;
  }

  /**
   * Each cohort's survivors are the geometric mean of what its catches imply, and start an exact
   * VPA.
   */
  private Fit reconstruct(Layout layout, LeastSquaresMinimum minimum) {
    Stock stock = layout.stock;
    AgeMatrix natural = stock.require(StockQuantity.NATURAL_MORTALITY);
    List<Dual> logValues =
        minimum.point().stream().map(estimate -> Dual.of(estimate.value())).toList();
    PopulationBuilder table = new PopulationBuilder(stock);
    List<FittedObservation> observations = new ArrayList<>();
    List<Ratio> ratios = new ArrayList<>();
    List<Caution> cautions = new ArrayList<>();
    int sized = 0;
    for (List<YearAge> cohort : stock.cohorts()) {
      List<Dual> sizes = logSizes(layout, cohort, logValues);
      if (sizes.isEmpty()) {
        cautions.add(PopulationBuilder.neverCaught(stock, cohort.get(0)));
        continue;
      }
      sized++;
      double mean = Dual.mean(sizes).value();
      List<YearAge> caught =
          cohort.stream()
              .filter(cell -> stock.catchNumbers().at(cell.year(), cell.age()) > 0)
              .toList();
      for (int i = 0; i < caught.size(); i++) {
        YearAge cell = caught.get(i);
        observations.add(
            new FittedObservation(
                Optional.empty(),
                cell,
                stock.catchNumbers().at(cell.year(), cell.age()),
                sizes.get(i).value() - mean));
        if (i > 0) {
          ratios.add(new Ratio(caught.get(i - 1), sizes.get(i).value() - sizes.get(i - 1).value()));
        }
      }
      table.workBack(cohort, Math.exp(mean), CatchEquation.EXACT);
    }
    stock.years().stream()
        .filter(year -> stock.hasPlusGroup())
        .forEach(
            year ->
                table
                    .setPlusGroup(
                        year,
                        terminalSelection * level(layout, year, logValues).value(),
                        natural.at(year, stock.ages().last()))
                    .ifPresent(cautions::add));
    return new Fit(
        new PopulationEstimate(
            table.population(), observations, minimum.estimated() + sized, minimum.fault()),
        minimum,
        stock.trueAges().stream()
            .boxed()
            .collect(
                Collectors.toMap(age -> age, age -> selection(layout, age, logValues).value())),
        stock.years().stream()
            .boxed()
            .collect(
                Collectors.toMap(year -> year, year -> level(layout, year, logValues).value())),
        ratios,
        cautions);
  }
}
