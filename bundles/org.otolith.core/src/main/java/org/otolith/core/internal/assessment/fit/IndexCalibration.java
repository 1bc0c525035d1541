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

/**
 * Compares indices with a population, as ln I = ln q + b ln X with one q for each fleet and age.
 */
public final class IndexCalibration {
  /**
   * The fitted catchability of one series.
   *
   * @param logSe the standard error of ln q
   * @param se the standard error of the residuals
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

  /**
   * One index at one age. Its {@code power} is the position of its exponent among the power
   * parameters, or -1 if it has none.
   */
  private record Series(
      AbundanceIndex index, int age, List<Integer> years, List<Double> logs, int power) {}

  private final List<Series> series = new ArrayList<>();
  private final List<ModelParameter> powers = new ArrayList<>();
  private final List<Caution> cautions = new ArrayList<>();

  /**
   * Collects the usable series. The trial population may be any guess, since it only shows which
   * cells have fish.
   */
  public IndexCalibration(List<AbundanceIndex> indices, DifferentiablePopulation trial) {
    for (AbundanceIndex index : indices) {
      List<YearAge> unmatched = new ArrayList<>();
      for (int age : index.values().ages().stream().toArray()) {
        Map<Boolean, List<Integer>> years =
            index.observedYears(age).stream()
                .collect(
                    Collectors.partitioningBy(year -> trial.seenBy(index, year, age).value() > 0));
        years.getOrDefault(false, List.of()).forEach(year -> unmatched.add(new YearAge(year, age)));
        addSeries(index, age, years.getOrDefault(true, List.of()));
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

  private void addSeries(AbundanceIndex index, int age, List<Integer> years) {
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

  /**
   * Returns the year classes that some index observes separately, and not only in a sum of ages.
   */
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

  /**
   * Returns the exponents of the power models, which follow a model's own parameters. Each starts
   * at 1.
   */
  public List<ModelParameter> powers() {
    return List.copyOf(powers);
  }

  public double[] withPowers(double[] start) {
    return DoubleStream.concat(Arrays.stream(start), powers.stream().mapToDouble(power -> 1))
        .toArray();
  }

  public List<Caution> cautions() {
    return List.copyOf(cautions);
  }

  /** Returns the residuals of each series. A model must list these before any other terms. */
  public List<WeightedResiduals> terms(
      DifferentiablePopulation trial, List<Dual> parameters, double se) {
    List<WeightedResiduals> terms = new ArrayList<>();
    for (Series indexAtAge : series) {
      List<Dual> errors = new ArrayList<>();
      for (int i = 0; i < indexAtAge.years.size(); i++) {
        Dual seen = trial.seenBy(indexAtAge.index, indexAtAge.years.get(i), indexAtAge.age);
        Dual log =
            indexAtAge.power < 0 ? seen.log() : seen.log().times(power(indexAtAge, parameters));
        errors.add(log.plus(-indexAtAge.logs.get(i)));
      }
      terms.add(
          new WeightedResiduals(
              WeightedResiduals.Kind.INDEX, errors, se, indexAtAge.index.weight()));
    }
    return terms;
  }

  private Dual power(Series indexAtAge, List<Dual> parameters) {
    return parameters.get(parameters.size() - powers.size() + indexAtAge.power);
  }

  public List<FittedObservation> observations(LeastSquaresMinimum minimum) {
    List<FittedObservation> observations = new ArrayList<>();
    for (int k = 0; k < series.size(); k++) {
      Series indexAtAge = series.get(k);
      WeightedResiduals term = minimum.terms().get(k);
      double level = term.level();
      for (int i = 0; i < indexAtAge.years.size(); i++) {
        observations.add(
            FittedObservation.of(
                indexAtAge.index,
                indexAtAge.years.get(i),
                indexAtAge.age,
                level - term.errors().get(i).value()));
      }
    }
    return observations;
  }

  public List<Coefficient> coefficients(LeastSquaresMinimum minimum) {
    List<Dual> point = minimum.point();
    return IntStream.range(0, series.size())
        .mapToObj(
            k -> {
              Series indexAtAge = series.get(k);
              WeightedResiduals term = minimum.terms().get(k);
              int years = indexAtAge.years.size();
              // The mean of the observations' own errors is uncorrelated with the other estimates.
              double variance =
                  minimum.variance(Dual.mean(term.errors()))
                      + minimum.meanSquare() / (term.weight() * years);
              return new Coefficient(
                  indexAtAge.index,
                  indexAtAge.age,
                  Math.exp(-term.level()),
                  Math.sqrt(variance),
                  indexAtAge.power < 0 ? Double.NaN : power(indexAtAge, point).value(),
                  Math.sqrt(term.squares() / (years - (indexAtAge.power < 0 ? 1 : 2))),
                  term.weight(),
                  years);
            })
        .toList();
  }
}
