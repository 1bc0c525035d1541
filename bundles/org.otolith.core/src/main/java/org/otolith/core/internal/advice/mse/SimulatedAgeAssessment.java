package org.otolith.core.internal.advice.mse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.core.internal.assessment.fit.AbundanceIndex;
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.core.internal.assessment.fit.DifferentiablePopulation;
import org.otolith.core.internal.assessment.fit.PopulationEstimate;
import org.otolith.core.internal.assessment.fit.PopulationEstimator;
import org.otolith.core.internal.assessment.fit.RepeatableAssessment;
import org.otolith.core.internal.optim.Dual;
import org.otolith.core.internal.optim.OptimizerSettings;
import org.otolith.core.internal.referencepoints.perrecruit.AgeClass;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;

/**
 * Adds a simulated year of catch at age and of each survey to a fit's data, and fits them again.
 */
public final class SimulatedAgeAssessment implements SimulatedAssessment {
  private static final int RECRUIT_YEARS = 10;

  /**
   * One age of an index that continues into the simulated years, with its catchability and the
   * standard deviation of its logarithm.
   */
  public record Series(int index, int age, double q, double sd) {}

  private final PopulationEstimator estimator;
  private final List<Series> series;
  private final double catchError;
  private final AssessmentData data;

  /** The fit to the real data, which is reused until simulated data are added. */
  private final Optional<PopulationEstimate> known;

  private SimulatedAgeAssessment(
      PopulationEstimator estimator,
      List<Series> series,
      double catchError,
      AssessmentData data,
      Optional<PopulationEstimate> known) {
    this.estimator = estimator;
    this.series = series;
    this.catchError = catchError;
    this.data = data;
    this.known = known;
  }

  /**
   * Starts from a fit. Each survey that reaches the fit's last year continues, with its past
   * scatter unless an error is given.
   */
  public static SimulatedAgeAssessment of(
      RepeatableAssessment fit, Optional<Double> surveyError, double catchError) {
    Population population = fit.estimate().population();
    DifferentiablePopulation trial =
        trial(fit.data().stock(), population.numbers()::at, population.f()::at);
    Span years = fit.data().stock().years();
    List<Series> series = new ArrayList<>();
    for (int i = 0; i < fit.data().indices().size(); i++) {
      AbundanceIndex index = fit.data().indices().get(i);
      for (int age : index.values().ages().stream().toArray()) {
        if (index.values().years().last() < years.last()
            || !fit.data().stock().ages().contains(index.covered(age))) {
          continue;
        }
        double[] logs =
            index.observedYears(age).stream()
                .filter(years::contains)
                .mapToDouble(
                    year ->
                        Math.log(
                            index.values().at(year, age) / trial.seenBy(index, year, age).value()))
                .filter(Double::isFinite)
                .toArray();
        if (logs.length > 1) {
          series.add(
              new Series(
                  i,
                  age,
                  Math.exp(StatUtils.mean(logs)),
                  surveyError.orElse(Math.sqrt(StatUtils.variance(logs)))));
        }
      }
    }
    return new SimulatedAgeAssessment(
        fit.estimator(), List.copyOf(series), catchError, fit.data(), Optional.of(fit.estimate()));
  }

  private static DifferentiablePopulation trial(
      Stock stock, AgeMatrix.Cells numbers, AgeMatrix.Cells f) {
    DifferentiablePopulation trial = new DifferentiablePopulation(stock);
    stock.years().stream()
        .forEach(
            year ->
                stock.ages().stream()
                    .filter(age -> numbers.at(year, age) > 0)
                    .forEach(
                        age ->
                            trial.set(
                                year,
                                age,
                                Dual.of(numbers.at(year, age)),
                                Dual.of(f.at(year, age)))));
    return trial;
  }

  public List<Series> series() {
    return series;
  }

  @Override
  public int samples() {
    return series.size() + data.stock().ages().size();
  }

  @Override
  public SimulatedAssessment after(
      SimulatedStockState stock,
      double f,
      SimulatedStockState.Fished fished,
      AnnualRandomDraws draws) {
    AgeStockState state = (AgeStockState) stock;
    Span ages = data.stock().ages();
    double[] mortality = new double[ages.size()];
    double[] caught = new double[ages.size()];
    double[] tonnes = new double[ages.size()];
    state.tally(
        f,
        (place, fAtAge, fish, weight) -> {
          mortality[place] += fAtAge;
          caught[place] += fish;
          tonnes[place] += weight;
        });
    ToDoubleBiFunction<StockQuantity, Integer> value =
        (quantity, i) -> {
          AgeClass age = state.model().ages[i];
          return switch (quantity) {
            case CATCH_NUMBERS ->
                caught[i] * Math.exp(catchError * draws.sample(series.size() + i));
            case CATCH_WEIGHT -> caught[i] > 0 ? tonnes[i] / caught[i] : age.catchWeight();
            case STOCK_WEIGHT -> state.weight(i);
            case NATURAL_MORTALITY -> age.m();
            case MATURITY -> age.maturity();
            case F_BEFORE_SPAWNING -> age.fBeforeSpawning();
            case M_BEFORE_SPAWNING -> age.mBeforeSpawning();
          };
        };
    int year = data.stock().years().last() + 1;
    Stock extended =
        data.stock()
            .extendedTo(
                year,
                quantity -> (addedYear, age) -> value.applyAsDouble(quantity, age - ages.first()));
    Stock latest = extended.cutTo(new Span(year, year));
    double[] numbers = state.numbers(f);
    DifferentiablePopulation truth =
        trial(
            latest,
            (anyYear, age) -> numbers[age - ages.first()],
            (anyYear, age) -> mortality[age - ages.first()]);
    List<AbundanceIndex> indices =
        IntStream.range(0, data.indices().size())
            .mapToObj(i -> withSurveyOfYear(i, year, truth, draws))
            .toList();
    return new SimulatedAgeAssessment(
        EstimatorExtension.into(year, estimator),
        series,
        catchError,
        new AssessmentData(extended, indices),
        Optional.empty());
  }

  private AbundanceIndex withSurveyOfYear(
      int place, int year, DifferentiablePopulation truth, AnnualRandomDraws draws) {
    AbundanceIndex index = data.indices().get(place);
    AgeMatrix before = index.values();
    Map<Integer, Double> seen = new HashMap<>();
    for (int i = 0; i < series.size(); i++) {
      Series surveyAge = series.get(i);
      if (surveyAge.index == place) {
        seen.put(
            surveyAge.age,
            surveyAge.q
                * truth.seenBy(index, year, surveyAge.age).value()
                * Math.exp(surveyAge.sd * draws.sample(i)));
      }
    }
    return seen.isEmpty() || before.years().contains(year)
        ? index
        : index.holding(
            AgeMatrix.of(
                new Span(before.years().first(), year),
                before.ages(),
                (when, age) ->
                    when < year ? before.at(when, age) : seen.getOrDefault(age, Double.NaN)));
  }

  @Override
  public Optional<SimulatedStockState> estimate(SimulatedStockState truth, Runnable poll) {
    try {
      PopulationEstimate found =
          known.orElseGet(() -> estimator.fit(data, new OptimizerSettings(poll, false)));
      Span ages = data.stock().ages();
      double[] numbers =
          ages.stream()
              .mapToDouble(
                  age -> age == ages.first() ? recruits(found.population()) : found.survivors(age))
              .toArray();
      return found.fault().isEmpty() && Arrays.stream(numbers).allMatch(Double::isFinite)
          ? Optional.of(((AgeStockState) truth).estimatedAs(numbers))
          : Optional.empty();
    } catch (AssessmentException e) {
      return Optional.empty();
    }
  }

  /**
   * Estimates the new recruits as the geometric mean of recent years, since no data bear on them.
   */
  private static double recruits(Population population) {
    Span years = population.stock().years();
    return StatUtils.geometricMean(
        years.stream()
            .skip(Math.max(0, years.size() - RECRUIT_YEARS))
            .mapToDouble(population::recruits)
            .filter(recruits -> recruits > 0)
            .toArray());
  }
}
