package org.otolith.core.internal.assessment.tunedvpa;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.core.internal.assessment.fit.AbundanceIndex;
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.core.internal.assessment.fit.DifferentiableCatchEquation;
import org.otolith.core.internal.assessment.fit.FittedObservation;
import org.otolith.core.internal.assessment.fit.PopulationEstimate;
import org.otolith.core.internal.optim.OptimizerSettings;
import org.otolith.core.internal.population.BaranovEquation;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.Caution;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;
import org.otolith.core.vpa.CohortStart;
import org.otolith.core.vpa.VpaFit;

/**
 * Laurec and Shepherd's (1983) tuning: each fleet's mean catchability turns its last index into an
 * F.
 *
 * @param years the years of the mean catchability; by default, all before the last
 * @param seasons whether an index is compared with the numbers of its season, or of the whole year
 */
public record LaurecShepherdEstimator(Optional<Span> years, double leastSe, boolean seasons) {
  /** One fleet's estimate of the last year's F at one age, and its share of the weight. */
  public record Prediction(String fleet, int age, double f, double weight) {}

  /** The result of a tuning. */
  public record Fit(VpaFit vpa, TunedVpaFit tuned, List<Prediction> predictions) {}

  private record Series(AbundanceIndex index, int age, List<Integer> block) {}

  /** Returns the ages at which some fleet predicts the last year's F. */
  public SortedSet<Integer> tunedAges(AssessmentData data) {
    return series(data).stream()
        .filter(indexAtAge -> predicts(indexAtAge, data.stock()))
        .map(Series::age)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private List<Series> series(AssessmentData data) {
    Stock stock = data.stock();
    return data.indices().stream()
        .flatMap(
            index ->
                index.values().ages().stream()
                    .mapToObj(
                        age ->
                            new Series(
                                index,
                                age,
                                index.observedYears(age).stream()
                                    .filter(
                                        year ->
                                            year < stock.years().last()
                                                && years
                                                    .map(span -> span.contains(year))
                                                    .orElse(true)
                                                && stock.catchNumbers().at(year, age) > 0)
                                    .toList())))
        .filter(indexAtAge -> indexAtAge.block.size() > 1)
        .toList();
  }

  private static boolean predicts(Series indexAtAge, Stock stock) {
    int last = stock.years().last();
    return indexAtAge.index.observedYears(indexAtAge.age).contains(last)
        && stock.catchNumbers().at(last, indexAtAge.age) > 0;
  }

  public Fit tune(AssessmentData data, UntunedVpa first, OptimizerSettings search) {
    Stock stock = data.stock();
    Set<Integer> open =
        first.starts().stream()
            .filter(start -> UntunedVpa.isTerminal(start, stock))
            .map(start -> start.cell().age())
            .collect(Collectors.toSet());
    List<Series> series =
        series(data).stream()
            .filter(indexAtAge -> predicts(indexAtAge, stock) && open.contains(indexAtAge.age))
            .toList();
    if (series.isEmpty()) {
      throw new AssessmentException(
          "too-few-years",
          "no fleet has an age with an index and a catch in "
              + stock.years().last()
              + " and in two earlier years; add one, or end the stock earlier");
    }
    UntunedVpa starts = first;
    for (int iteration = 1; ; iteration++) {
      search.poll().run();
      VpaFit vpa = starts.fit(stock);
      Population population = vpa.population();
      List<TunedVpaFit.Line> lines =
          series.stream().map(indexAtAge -> line(indexAtAge, population)).toList();
      List<Prediction> predictions = predictions(series, lines, population);
      Map<Integer, Double> logF =
          predictions.stream()
              .collect(
                  Collectors.groupingBy(
                      Prediction::age,
                      Collectors.summingDouble(
                          prediction -> prediction.weight * Math.log(prediction.f))));
      boolean settled =
          logF.entrySet().stream()
              .allMatch(
                  logFAtAge ->
                      Math.abs(
                              logFAtAge.getValue()
                                  - Math.log(
                                      population.f().at(stock.years().last(), logFAtAge.getKey())))
                          < TunedVpaFit.SETTLED);
      if (settled || iteration == TunedVpaFit.MOST_ITERATIONS) {
        PopulationEstimate estimate =
            new PopulationEstimate(
                population,
                observations(series, lines, population),
                series.size() + logF.size(),
                PopulationEstimate.unless(settled));
        return new Fit(
            vpa, new TunedVpaFit(estimate, iteration, lines, unused(data, series)), predictions);
      }
      starts =
          starts.changing(
              start ->
                  Optional.ofNullable(logF.get(start.cell().age()))
                      .filter(log -> UntunedVpa.isTerminal(start, stock))
                      .map(
                          log ->
                              CohortStart.fromF(
                                  start.cell(),
                                  TunedVpaFit.boundedF(Math.exp(log)),
                                  start.fishing()))
                      .orElse(start));
    }
  }

  private static List<Caution> unused(AssessmentData data, List<Series> series) {
    List<Caution> cautions = new ArrayList<>();
    for (AbundanceIndex index : data.indices()) {
      List<Integer> ages =
          index.values().ages().stream()
              .filter(
                  age ->
                      series.stream()
                          .noneMatch(
                              indexAtAge ->
                                  indexAtAge.index.name().equals(index.name())
                                      && indexAtAge.age == age))
              .boxed()
              .toList();
      if (!ages.isEmpty()) {
        cautions.add(
            Caution.of(
                "index-left-out",
                "fleet \"%s\" tunes nothing at %s%s: that takes an F to tune, and an index and a"
                    + " catch in %s and in two earlier years; filter it to say that this is meant",
                index.name(),
                ages.size() == 1 ? "age " : "ages ",
                ages.stream().map(String::valueOf).collect(Collectors.joining(", ")),
                data.stock().years().last()));
      }
    }
    return cautions;
  }

  /** Returns the log of the index divided by the mean numbers, which are C / F. */
  private double logQ(Series indexAtAge, int year, Population population) {
    Stock stock = population.stock();
    Fleet fleet = indexAtAge.index.fleet();
    double f = population.f().at(year, indexAtAge.age);
    double z =
        f + stock.find(StockQuantity.NATURAL_MORTALITY).orElseThrow().at(year, indexAtAge.age);
    double season =
        seasons
            ? DifferentiableCatchEquation.during(z, fleet.start(), fleet.end())
                / BaranovEquation.meanSurvival(z)
            : 1;
    return Math.log(
        fleet.index().at(year, indexAtAge.age)
            * f
            / (stock.catchNumbers().at(year, indexAtAge.age) * season));
  }

  private TunedVpaFit.Line line(Series indexAtAge, Population population) {
    double[] logs =
        indexAtAge.block.stream().mapToDouble(year -> logQ(indexAtAge, year, population)).toArray();
    return new TunedVpaFit.Line(
        indexAtAge.index.name(),
        indexAtAge.age,
        Math.exp(StatUtils.mean(logs)),
        Math.sqrt(StatUtils.variance(logs)),
        logs.length);
  }

  private double weight(TunedVpaFit.Line line) {
    return Math.pow(
        Math.max(
            Math.max(leastSe, TunedVpaFit.LEAST_SE), line.se() * Math.sqrt(1 + 1.0 / line.years())),
        -2);
  }

  private List<Prediction> predictions(
      List<Series> series, List<TunedVpaFit.Line> lines, Population population) {
    int last = population.stock().years().last();
    return IntStream.range(0, series.size())
        .mapToObj(
            k -> {
              TunedVpaFit.Line line = lines.get(k);
              double totalWeight =
                  lines.stream()
                      .filter(fleetLine -> fleetLine.age() == line.age())
                      .mapToDouble(this::weight)
                      .sum();
              return new Prediction(
                  line.fleet(),
                  line.age(),
                  population.f().at(last, line.age())
                      * line.q()
                      / Math.exp(logQ(series.get(k), last, population)),
                  weight(line) / totalWeight);
            })
        .toList();
  }

  private List<FittedObservation> observations(
      List<Series> series, List<TunedVpaFit.Line> lines, Population population) {
    return IntStream.range(0, series.size())
        .boxed()
        .flatMap(
            k -> {
              Series indexAtAge = series.get(k);
              return Stream.concat(
                      indexAtAge.block.stream(), Stream.of(population.stock().years().last()))
                  .map(
                      year ->
                          FittedObservation.of(
                              indexAtAge.index,
                              year,
                              indexAtAge.age,
                              logQ(indexAtAge, year, population) - Math.log(lines.get(k).q())));
            })
        .toList();
  }
}
