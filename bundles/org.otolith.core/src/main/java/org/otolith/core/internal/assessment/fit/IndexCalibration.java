package org.otolith.core.internal.assessment.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.otolith.core.internal.optim.Dual;
import org.otolith.core.internal.optim.LeastSquaresMinimum;
import org.otolith.core.internal.optim.ModelParameter;
import org.otolith.core.internal.optim.WeightedResiduals;
import org.otolith.core.stock.Caution;
import org.otolith.core.stock.YearAge;

/** Lays indices against a stock, as ln I = ln q + b ln X with one q for each fleet and age. */
public final class IndexCalibration {
  /**
   * How one series was fitted.
   *
   * @param logSe the standard error of ln q
   * @param se that of the residuals
   */
  public record Coefficient(
      AbundanceIndex index,
      int age,
      double q,
      double logSe,
      double power,
      double se,
      double weight,
      int years) {}

  /** The power is its place among the powers, or -1. */
  private record Series(
      AbundanceIndex index, int age, List<Integer> years, List<Double> logs, int power) {}

  private final List<Series> series = new ArrayList<>();
  private final List<ModelParameter> powers = new ArrayList<>();
  private final List<Caution> cautions = new ArrayList<>();

  /** Any trial shows which cells have fish to be compared with. */
  public IndexCalibration(List<AbundanceIndex> indices, DifferentiablePopulation any) {
    for (AbundanceIndex index : indices) {
      List<YearAge> unmatched = new ArrayList<>();
      for (int age : index.values().ages().stream().toArray()) {
        Map<Boolean, List<Integer>> years =
            index.observedYears(age).stream()
                .collect(
                    Collectors.partitioningBy(year -> any.seenBy(index, year, age).value() > 0));
        years.getOrDefault(false, List.of()).forEach(year -> unmatched.add(new YearAge(year, age)));
        admit(index, age, years.getOrDefault(true, List.of()));
      }
      if (!unmatched.isEmpty()) {
        cautions.add(
            Caution.of(
                "index-cells-left-out",
                "%s in %s%s left out, since the model has no fish, weight or recruits there to"
                    + " compare with; filter the fleet to say that this is meant",
                index.describe(unmatched.get(0).age()),
                unmatched.get(0).year(),
                unmatched.size() > 1
                    ? " and " + (unmatched.size() - 1) + " more of its cells are"
                    : " is"));
      }
    }
  }

  private void admit(AbundanceIndex index, int age, List<Integer> years) {
    boolean power = age <= index.powerUpTo();
    if (years.size() >= fewestYears(index, age)) {
      series.add(
          new Series(
              index,
              age,
              years,
              years.stream().map(year -> Math.log(index.values().at(year, age))).toList(),
              power ? powers.size() : -1));
      if (power) {
        powers.add(new ModelParameter("the power of " + index.describe(age), 0.05, 10));
      }
    } else if (!years.isEmpty()) {
      cautions.add(
          Caution.of(
              "index-left-out",
              "%s has too few years to tell more than its own catchability, so it is left out;"
                  + " filter it out to say that this is meant",
              index.describe(age)));
    }
  }

  private static int fewestYears(AbundanceIndex index, int age) {
    return age <= index.powerUpTo() ? 3 : 2;
  }

  /** The year classes that some index sees apart from all others. */
  public static Set<Integer> yearClassesSeen(AssessmentData data) {
    Set<Integer> seen = new TreeSet<>();
    for (AbundanceIndex index : data.indices()) {
      index.values().ages().stream()
          .filter(
              age ->
                  index.covered(age).size() == 1
                      && data.stock().trueAges().contains(age)
                      && index.measure() != IndexMeasure.EFFORT
                      && index.observedYears(age).size() >= fewestYears(index, age))
          .forEach(age -> index.observedYears(age).forEach(year -> seen.add(year - age)));
    }
    return seen;
  }

  public boolean isEmpty() {
    return series.isEmpty();
  }

  /** The parameters that it adds to a model's own, after which they come. Each starts at 1. */
  public List<ModelParameter> powers() {
    return List.copyOf(powers);
  }

  public double[] withPowers(double[] start) {
    return DoubleStream.concat(Arrays.stream(start), powers.stream().mapToDouble(any -> 1))
        .toArray();
  }

  public List<Caution> cautions() {
    return List.copyOf(cautions);
  }

  /** One for each series. They must come first in a model. */
  public List<WeightedResiduals> terms(
      DifferentiablePopulation trial, List<Dual> parameters, double se) {
    List<WeightedResiduals> terms = new ArrayList<>();
    for (Series one : series) {
      List<Dual> errors = new ArrayList<>();
      for (int i = 0; i < one.years.size(); i++) {
        Dual seen = trial.seenBy(one.index, one.years.get(i), one.age);
        Dual log = one.power < 0 ? seen.log() : seen.log().times(power(one, parameters));
        errors.add(log.plus(-one.logs.get(i)));
      }
      terms.add(
          new WeightedResiduals(WeightedResiduals.Kind.INDEX, errors, se, one.index.weight()));
    }
    return terms;
  }

  private Dual power(Series one, List<Dual> parameters) {
    return parameters.get(parameters.size() - powers.size() + one.power);
  }

  public List<FittedObservation> misfits(LeastSquaresMinimum minimum) {
    List<FittedObservation> misfits = new ArrayList<>();
    for (int k = 0; k < series.size(); k++) {
      Series one = series.get(k);
      WeightedResiduals term = minimum.terms().get(k);
      double level = term.level();
      for (int i = 0; i < one.years.size(); i++) {
        misfits.add(
            FittedObservation.of(
                one.index, one.years.get(i), one.age, level - term.errors().get(i).value()));
      }
    }
    return misfits;
  }

  public List<Coefficient> coefficients(LeastSquaresMinimum minimum) {
    List<Dual> point = minimum.point();
    return IntStream.range(0, series.size())
        .mapToObj(
            k -> {
              Series one = series.get(k);
              WeightedResiduals term = minimum.terms().get(k);
              int years = one.years.size();
              // The mean of the observations' own errors is uncorrelated with the other estimates.
              double variance =
                  minimum.variance(Dual.mean(term.errors()))
                      + minimum.meanSquare() / (term.weight() * years);
              return new Coefficient(
                  one.index,
                  one.age,
                  Math.exp(-term.level()),
                  Math.sqrt(variance),
                  one.power < 0 ? Double.NaN : power(one, point).value(),
                  Math.sqrt(term.squares() / (years - (one.power < 0 ? 1 : 2))),
                  term.weight(),
                  years);
            })
        .toList();
  }
}
