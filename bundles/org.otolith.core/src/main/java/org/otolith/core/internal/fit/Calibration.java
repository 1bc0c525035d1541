package org.otolith.core.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.otolith.core.internal.solve.Dual;
import org.otolith.core.internal.solve.Minimum;
import org.otolith.core.internal.solve.Parameter;
import org.otolith.core.internal.solve.Term;
import org.otolith.core.stock.Caution;
import org.otolith.core.stock.YearAge;

/** Lays indices against a stock, as ln I = ln q + b ln X with one q for each fleet and age. */
public final class Calibration {
  /**
   * How one series was fitted.
   *
   * @param logSe the standard error of ln q
   * @param se that of the residuals
   */
  public record Coefficient(
      Index index,
      int age,
      double q,
      double logSe,
      double power,
      double se,
      double weight,
      int years) {}

  /** The power is its place among the powers, or -1. */
  private record Series(Index index, int age, List<Integer> years, List<Double> logs, int power) {}

  private final List<Series> series = new ArrayList<>();
  private final List<Parameter> powers = new ArrayList<>();
  private final List<Caution> cautions = new ArrayList<>();

  /** Any trial shows which cells have fish to be compared with. */
  public Calibration(List<Index> indices, Trial any) {
    for (Index index : indices) {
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

  private void admit(Index index, int age, List<Integer> years) {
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
        powers.add(new Parameter("the power of " + index.describe(age), 0.05, 10));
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

  private static int fewestYears(Index index, int age) {
    return age <= index.powerUpTo() ? 3 : 2;
  }

  /** The year classes that some index sees apart from all others. */
  public static Set<Integer> yearClassesSeen(Observations data) {
    Set<Integer> seen = new TreeSet<>();
    for (Index index : data.indices()) {
      index.values().ages().stream()
          .filter(
              age ->
                  index.covered(age).size() == 1
                      && data.stock().trueAges().contains(age)
                      && index.measure() != Measure.EFFORT
                      && index.observedYears(age).size() >= fewestYears(index, age))
          .forEach(age -> index.observedYears(age).forEach(year -> seen.add(year - age)));
    }
    return seen;
  }

  public boolean isEmpty() {
    return series.isEmpty();
  }

  /** The parameters that it adds to a model's own, after which they come. Each starts at 1. */
  public List<Parameter> powers() {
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
  public List<Term> terms(Trial trial, List<Dual> parameters, double se) {
    List<Term> terms = new ArrayList<>();
    for (Series one : series) {
      List<Dual> errors = new ArrayList<>();
      for (int i = 0; i < one.years.size(); i++) {
        Dual seen = trial.seenBy(one.index, one.years.get(i), one.age);
        Dual log = one.power < 0 ? seen.log() : seen.log().times(power(one, parameters));
        errors.add(log.plus(-one.logs.get(i)));
      }
      terms.add(new Term(Term.Kind.INDEX, errors, se, one.index.weight()));
    }
    return terms;
  }

  private Dual power(Series one, List<Dual> parameters) {
    return parameters.get(parameters.size() - powers.size() + one.power);
  }

  public List<Misfit> misfits(Minimum minimum) {
    List<Misfit> misfits = new ArrayList<>();
    for (int k = 0; k < series.size(); k++) {
      Series one = series.get(k);
      Term term = minimum.terms().get(k);
      double level = term.level();
      for (int i = 0; i < one.years.size(); i++) {
        misfits.add(
            Misfit.of(one.index, one.years.get(i), one.age, level - term.errors().get(i).value()));
      }
    }
    return misfits;
  }

  public List<Coefficient> coefficients(Minimum minimum) {
    List<Dual> point = minimum.point();
    return IntStream.range(0, series.size())
        .mapToObj(
            k -> {
              Series one = series.get(k);
              Term term = minimum.terms().get(k);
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
