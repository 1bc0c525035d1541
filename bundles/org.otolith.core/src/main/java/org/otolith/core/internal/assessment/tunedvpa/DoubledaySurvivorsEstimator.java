package org.otolith.core.internal.assessment.tunedvpa;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.core.internal.assessment.fit.AbundanceIndex;
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.core.internal.assessment.fit.DifferentiableCatchEquation;
import org.otolith.core.internal.assessment.fit.DifferentiablePopulation;
import org.otolith.core.internal.assessment.fit.FittedObservation;
import org.otolith.core.internal.assessment.fit.PopulationEstimate;
import org.otolith.core.internal.assessment.fit.PopulationEstimator;
import org.otolith.core.internal.optim.Dual;
import org.otolith.core.internal.optim.OptimizerSettings;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.Caution;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.YearAge;

/**
 * Doubleday's (1981) survivors method: each observation of a cohort, less its later catches and
 * deaths, is an estimate of its survivors, and these are averaged by inverse variance.
 *
 * @param years the block of calibration; without one, all years but the last two
 * @param seasons whether an index is compared with the numbers of its season, or of mid-year
 */
public record DoubledaySurvivorsEstimator(
    CohortStartRules constraints, Optional<Span> years, boolean seasons)
    implements PopulationEstimator {
  private static final int FEWEST_YEARS = 3;

  /** The survivors at one age, with their standard error and the observations behind them. */
  public record Survivor(int age, double numbers, double se, int observations) {}

  /** The result of a fit. */
  public record Fit(TunedVpaFit tuned, List<Survivor> survivors, Set<Integer> assumedRecruits) {}

  private record Series(AbundanceIndex index, int age, List<Integer> block) {}

  @Override
  public PopulationEstimate fit(AssessmentData data, OptimizerSettings search) {
    return calibrate(data, search).tuned().estimate();
  }

  public Fit calibrate(AssessmentData data, OptimizerSettings search) {
    Stock stock = data.stock();
    List<Caution> cautions = new ArrayList<>();
    List<Series> series = series(data, cautions);
    SortedMap<Integer, Dual> survivors = firstGuess(stock, series);
    for (int iteration = 1; ; iteration++) {
      search.poll().run();
      VpaFromSurvivors vpa = new VpaFromSurvivors(stock, constraints, survivors);
      List<TunedVpaFit.Line> lines =
          series.stream().map(indexAtAge -> line(indexAtAge, vpa.trial)).toList();
      List<Survivor> next =
          survivors.keySet().stream().map(age -> average(age, series, lines, vpa.trial)).toList();
      boolean settled =
          next.stream()
              .allMatch(
                  survivor ->
                      Math.abs(
                              survivor.numbers
                                      / vpa.trial
                                          .numbers(stock.years().last() + 1, survivor.age)
                                          .value()
                                  - 1)
                          < TunedVpaFit.SETTLED);
      if (settled || iteration == TunedVpaFit.MOST_ITERATIONS) {
        cautions.addAll(vpa.cautions);
        PopulationEstimate estimate =
            new PopulationEstimate(
                vpa.trial.population(),
                observations(series, lines, vpa.trial),
                series.size() + next.size(),
                PopulationEstimate.unless(settled));
        return new Fit(
            new TunedVpaFit(estimate, iteration, lines, cautions), next, vpa.assumedRecruits());
      }
      survivors = step(stock, next, vpa.trial);
    }
  }

  private static SortedMap<Integer, Dual> step(
      Stock stock, List<Survivor> next, DifferentiablePopulation trial) {
    SortedMap<Integer, Dual> survivors = new TreeMap<>();
    int last = stock.years().last();
    for (Survivor survivor : next) {
      // A mean of differences can overshoot to below 0 on the way.
      double numbers =
          Math.max(survivor.numbers, trial.numbers(last + 1, survivor.age).value() / 2);
      if (!(numbers > 1e-9 * InitialSurvivors.largestCatch(stock))) {
        YearAge cell = new YearAge(last, survivor.age - 1);
        throw new AssessmentException(
            "no-estimate",
            cell,
            "the indices of the cohort of "
                + stock.describe(cell)
                + " show fewer fish than were later caught, which leaves no survivors; check them,"
                + " or use adapt");
      }
      survivors.put(survivor.age, Dual.of(numbers));
    }
    return survivors;
  }

  private List<Series> series(AssessmentData data, List<Caution> cautions) {
    int last = data.stock().years().last();
    DifferentiablePopulation roughPopulation =
        new VpaFromSurvivors(
                data.stock(),
                constraints,
                guesses(
                    data.stock(),
                    new Span(data.stock().trueAges().first() + 1, data.stock().trueAges().last())
                        .stream()))
            .trial;
    List<Series> series = new ArrayList<>();
    for (AbundanceIndex index : data.indices()) {
      for (int age : index.values().ages().stream().toArray()) {
        List<Integer> block =
            index.observedYears(age).stream()
                .filter(
                    year ->
                        years.map(span -> span.contains(year)).orElse(year < last - 1)
                            && roughPopulation.numbers(year, age).value() > 0)
                .toList();
        if (block.size() >= FEWEST_YEARS) {
          series.add(new Series(index, age, block));
        } else if (!index.observedYears(age).isEmpty()) {
          cautions.add(
              Caution.of(
                  "index-left-out",
                  "%s has fewer than %s of the calibration years, so it is left out; widen those,"
                      + " or filter it out",
                  index.describe(age),
                  FEWEST_YEARS));
        }
      }
    }
    return series;
  }

  private static SortedMap<Integer, Dual> firstGuess(Stock stock, List<Series> series) {
    int next = stock.years().last() + 1;
    SortedMap<Integer, Dual> survivors =
        guesses(
            stock,
            stock.trueAges().stream()
                .skip(1)
                .filter(
                    age ->
                        series.stream()
                            .anyMatch(
                                indexAtAge ->
                                    indexAtAge
                                        .index
                                        .observedYears(indexAtAge.age)
                                        .contains(next - age + indexAtAge.age))));
    if (survivors.isEmpty()) {
      throw new AssessmentException(
          "too-few-years",
          "no index that has "
              + FEWEST_YEARS
              + " calibration years sees a cohort that is alive after the last catch; widen those"
              + " years, or add a recent index");
    }
    return survivors;
  }

  private static SortedMap<Integer, Dual> guesses(Stock stock, IntStream ages) {
    SortedMap<Integer, Dual> survivors = new TreeMap<>();
    ages.forEach(age -> survivors.put(age, Dual.of(InitialSurvivors.survivors(stock, age, 0.3))));
    return survivors;
  }

  /** Returns the index divided by the numbers at the time of the survey. */
  private double ratio(Series indexAtAge, int year, DifferentiablePopulation trial) {
    double z = trial.mortality(year, indexAtAge.age).value() + trial.natural(year, indexAtAge.age);
    Fleet fleet = indexAtAge.index.fleet();
    return fleet.index().at(year, indexAtAge.age)
        / (trial.numbers(year, indexAtAge.age).value()
            * (seasons
                ? DifferentiableCatchEquation.during(z, fleet.start(), fleet.end())
                : Math.exp(-z / 2)));
  }

  private TunedVpaFit.Line line(Series indexAtAge, DifferentiablePopulation trial) {
    double[] ratios =
        indexAtAge.block.stream().mapToDouble(year -> ratio(indexAtAge, year, trial)).toArray();
    double q = StatUtils.mean(ratios);
    return new TunedVpaFit.Line(
        indexAtAge.index.name(),
        indexAtAge.age,
        q,
        Math.sqrt(StatUtils.variance(ratios)) / q,
        ratios.length);
  }

  private Survivor average(
      int age, List<Series> series, List<TunedVpaFit.Line> lines, DifferentiablePopulation trial) {
    int next = trial.stock().years().last() + 1;
    double weights = 0;
    double shift = 0;
    int count = 0;
    for (int k = 0; k < series.size(); k++) {
      Series indexAtAge = series.get(k);
      int year = next - age + indexAtAge.age;
      if (indexAtAge.index.values().years().contains(year)
          && indexAtAge.index.values().at(year, indexAtAge.age) > 0) {
        double deaths =
            IntStream.range(indexAtAge.age, age)
                .mapToDouble(at -> trial.natural(next - age + at, at))
                .sum();
        // The later catches are fixed, so an error in these numbers reaches the end through M
        // alone.
        double carried = trial.numbers(year, indexAtAge.age).value() * Math.exp(-deaths);
        double weight = Math.pow(carried * Math.max(TunedVpaFit.LEAST_SE, lines.get(k).se()), -2);
        shift += weight * carried * (ratio(indexAtAge, year, trial) / lines.get(k).q() - 1);
        weights += weight;
        count++;
      }
    }
    return new Survivor(
        age, trial.numbers(next, age).value() + shift / weights, Math.sqrt(1 / weights), count);
  }

  private List<FittedObservation> observations(
      List<Series> series, List<TunedVpaFit.Line> lines, DifferentiablePopulation trial) {
    return IntStream.range(0, series.size())
        .boxed()
        .flatMap(
            k -> {
              Series indexAtAge = series.get(k);
              return indexAtAge.index.observedYears(indexAtAge.age).stream()
                  .filter(year -> trial.numbers(year, indexAtAge.age).value() > 0)
                  .map(
                      year ->
                          FittedObservation.of(
                              indexAtAge.index,
                              year,
                              indexAtAge.age,
                              Math.log(ratio(indexAtAge, year, trial) / lines.get(k).q())));
            })
        .toList();
  }
}
