package org.otolith.core.internal.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.core.internal.fit.Estimate;
import org.otolith.core.internal.fit.Estimator;
import org.otolith.core.internal.fit.Index;
import org.otolith.core.internal.fit.Misfit;
import org.otolith.core.internal.fit.Observations;
import org.otolith.core.internal.fit.Survival;
import org.otolith.core.internal.fit.Trial;
import org.otolith.core.internal.solve.Dual;
import org.otolith.core.internal.solve.Search;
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
public record Survivors(Constraints constraints, Optional<Span> years, boolean seasons)
    implements Estimator {
  private static final int FEWEST_YEARS = 3;

  /** The survivors at one age, with their standard error and the observations behind them. */
  public record Survivor(int age, double numbers, double se, int observations) {}

  /** What it finds. */
  public record Fit(Tuned tuned, List<Survivor> survivors, Set<Integer> assumedRecruits) {}

  private record Series(Index index, int age, List<Integer> block) {}

  @Override
  public Estimate fit(Observations data, Search search) {
    return calibrate(data, search).tuned().estimate();
  }

  public Fit calibrate(Observations data, Search search) {
    Stock stock = data.stock();
    List<Caution> cautions = new ArrayList<>();
    List<Series> series = series(data, cautions);
    SortedMap<Integer, Dual> survivors = firstGuess(stock, series);
    for (int iteration = 1; ; iteration++) {
      search.poll().run();
      Backcast vpa = new Backcast(stock, constraints, survivors);
      List<Tuned.Line> lines = series.stream().map(one -> line(one, vpa.trial)).toList();
      List<Survivor> next =
          survivors.keySet().stream().map(age -> average(age, series, lines, vpa.trial)).toList();
      boolean settled =
          next.stream()
              .allMatch(
                  one ->
                      Math.abs(
                              one.numbers
                                      / vpa.trial.numbers(stock.years().last() + 1, one.age).value()
                                  - 1)
                          < Tuned.SETTLED);
      if (settled || iteration == Tuned.MOST_ITERATIONS) {
        cautions.addAll(vpa.cautions);
        Estimate estimate =
            new Estimate(
                vpa.trial.population(),
                misfits(series, lines, vpa.trial),
                series.size() + next.size(),
                Estimate.unless(settled));
        return new Fit(
            new Tuned(estimate, iteration, lines, cautions), next, vpa.assumedRecruits());
      }
      survivors = step(stock, next, vpa.trial);
    }
  }

  private static SortedMap<Integer, Dual> step(Stock stock, List<Survivor> next, Trial trial) {
    SortedMap<Integer, Dual> survivors = new TreeMap<>();
    int last = stock.years().last();
    for (Survivor one : next) {
      // A mean of differences can overshoot to below 0 on the way.
      double numbers = Math.max(one.numbers, trial.numbers(last + 1, one.age).value() / 2);
      if (!(numbers > 1e-9 * FirstGuess.largestCatch(stock))) {
        YearAge cell = new YearAge(last, one.age - 1);
        throw new AssessmentException(
            "no-estimate",
            cell,
            "the indices of the cohort of "
                + stock.describe(cell)
                + " show fewer fish than were later caught, which leaves no survivors; check them,"
                + " or use adapt");
      }
      survivors.put(one.age, Dual.of(numbers));
    }
    return survivors;
  }

  private List<Series> series(Observations data, List<Caution> cautions) {
    int last = data.stock().years().last();
    Trial any =
        new Backcast(
                data.stock(),
                constraints,
                guesses(
                    data.stock(),
                    new Span(data.stock().trueAges().first() + 1, data.stock().trueAges().last())
                        .stream()))
            .trial;
    List<Series> series = new ArrayList<>();
    for (Index index : data.indices()) {
      for (int age : index.values().ages().stream().toArray()) {
        List<Integer> block =
            index.observedYears(age).stream()
                .filter(
                    year ->
                        years.map(span -> span.contains(year)).orElse(year < last - 1)
                            && any.numbers(year, age).value() > 0)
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
                                one ->
                                    one.index
                                        .observedYears(one.age)
                                        .contains(next - age + one.age))));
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
    ages.forEach(age -> survivors.put(age, Dual.of(FirstGuess.survivors(stock, age, 0.3))));
    return survivors;
  }

  /** The index over the numbers at its time. */
  private double ratio(Series one, int year, Trial trial) {
    double z = trial.mortality(year, one.age).value() + trial.natural(year, one.age);
    Fleet fleet = one.index.fleet();
    return fleet.index().at(year, one.age)
        / (trial.numbers(year, one.age).value()
            * (seasons ? Survival.during(z, fleet.start(), fleet.end()) : Math.exp(-z / 2)));
  }

  private Tuned.Line line(Series one, Trial trial) {
    double[] ratios = one.block.stream().mapToDouble(year -> ratio(one, year, trial)).toArray();
    double q = StatUtils.mean(ratios);
    return new Tuned.Line(
        one.index.name(), one.age, q, Math.sqrt(StatUtils.variance(ratios)) / q, ratios.length);
  }

  private Survivor average(int age, List<Series> series, List<Tuned.Line> lines, Trial trial) {
    int next = trial.stock().years().last() + 1;
    double weights = 0;
    double shift = 0;
    int count = 0;
    for (int k = 0; k < series.size(); k++) {
      Series one = series.get(k);
      int year = next - age + one.age;
      if (one.index.values().years().contains(year) && one.index.values().at(year, one.age) > 0) {
        double deaths =
            IntStream.range(one.age, age)
                .mapToDouble(at -> trial.natural(next - age + at, at))
                .sum();
        // The later catches are fixed, so an error in these numbers reaches the end through M
        // alone.
        double carried = trial.numbers(year, one.age).value() * Math.exp(-deaths);
        double weight = Math.pow(carried * Math.max(Tuned.LEAST_SE, lines.get(k).se()), -2);
        shift += weight * carried * (ratio(one, year, trial) / lines.get(k).q() - 1);
        weights += weight;
        count++;
      }
    }
    return new Survivor(
        age, trial.numbers(next, age).value() + shift / weights, Math.sqrt(1 / weights), count);
  }

  private List<Misfit> misfits(List<Series> series, List<Tuned.Line> lines, Trial trial) {
    return IntStream.range(0, series.size())
        .boxed()
        .flatMap(
            k -> {
              Series one = series.get(k);
              return one.index.observedYears(one.age).stream()
                  .filter(year -> trial.numbers(year, one.age).value() > 0)
                  .map(
                      year ->
                          Misfit.of(
                              one.index,
                              year,
                              one.age,
                              Math.log(ratio(one, year, trial) / lines.get(k).q())));
            })
        .toList();
  }
}
