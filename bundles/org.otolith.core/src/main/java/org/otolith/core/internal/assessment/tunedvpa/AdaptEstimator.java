package org.otolith.core.internal.assessment.tunedvpa;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.core.internal.assessment.fit.IndexCalibration;
import org.otolith.core.internal.assessment.fit.LeastSquaresFit;
import org.otolith.core.internal.assessment.fit.PopulationEstimate;
import org.otolith.core.internal.assessment.fit.PopulationEstimator;
import org.otolith.core.internal.optim.Dual;
import org.otolith.core.internal.optim.LeastSquaresMinimum;
import org.otolith.core.internal.optim.LeastSquaresOptimizer;
import org.otolith.core.internal.optim.ModelParameter;
import org.otolith.core.internal.optim.OptimizerSettings;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;

/**
 * Gavaris's (1988) calibration of a VPA by least squares.
 *
 * @param ages the ages whose numbers are estimated on 1 January after the last catch; empty for the
 *     usual choice
 * @param leastSe if given, each series is weighted by its own variance, down to the square of this
 */
public record AdaptEstimator(
    CohortStartRules constraints, List<Integer> ages, OptionalDouble leastSe, boolean correctsBias)
    implements PopulationEstimator {
  private static final double[] STARTING_F = {0.3, 0.08, 1};

  /**
   * The result of a fit.
   *
   * @param ages the estimated ages, whose log numbers are the first parameters
   */
  public record Fit(LeastSquaresFit model, List<Integer> ages, IndexCalibration calibration) {
    /**
     * Returns the survivors of each age of a stock. Next year's recruits are among them only if
     * they were estimated.
     */
    public List<Survivors> survivors(Stock stock) {
      double[] inflation = logInflation(model.minimum());
      int next = stock.years().last() + 1;
      List<Survivors> survivors = new ArrayList<>();
      for (int age = stock.ages().first(); age <= stock.trueAges().last() + 1; age++) {
        Dual fish =
            age > stock.ages().last()
                ? model.trial().left(next - 1, age - 1)
                : model.trial().numbers(next, age);
        int parameter =
            age > stock.trueAges().last() && stock.hasPlusGroup() ? -1 : ages.indexOf(age);
        if (age > stock.ages().first() || parameter >= 0) {
          double bias =
              parameter < 0 || inflation[parameter] > 100
                  ? Double.NaN
                  : Math.expm1(inflation[parameter]);
          survivors.add(new Survivors(age, fish.value(), model.minimum().logSe(fish), bias));
        }
      }
      return survivors;
    }
  }

  /**
   * The numbers of one age on 1 January after the last catch.
   *
   * @param cv the standard error of their logarithm
   * @param bias a share of the truth, which is NaN unless the age was estimated
   */
  public record Survivors(int age, double numbers, double cv, double bias) {}

  @Override
  public PopulationEstimate fit(AssessmentData data, OptimizerSettings search) {
    return calibrate(data, search).model().estimate();
  }

  public Fit calibrate(AssessmentData data, OptimizerSettings search) {
    Stock stock = data.stock();
    List<Integer> estimated = estimatedAges(data);
    List<double[]> guesses =
        Arrays.stream(STARTING_F)
            .mapToObj(
                f ->
                    estimated.stream()
                        .mapToDouble(age -> Math.log(InitialSurvivors.survivors(stock, age, f)))
                        .toArray())
            .toList();
    IndexCalibration calibration =
        new IndexCalibration(
            data.indices(), backcast(stock, estimated, Dual.constants(guesses.get(0))).trial);
    if (calibration.isEmpty()) {
      throw new AssessmentException(
          "too-few-years",
          "no index has two years that the stock can be compared with; check that their years and"
              + " ages line up");
    }
    double largest = InitialSurvivors.largestCatch(stock);
    List<ModelParameter> parameters =
        Stream.concat(
                estimated.stream()
                    .map(
                        age ->
                            ModelParameter.logOf(
                                "the survivors at age " + age, 1e-9 * largest, 1e5 * largest)),
                calibration.powers().stream())
            .toList();
    LeastSquaresMinimum minimum =
        new LeastSquaresOptimizer(
                parameters,
                trialPoint ->
                    calibration.terms(backcast(stock, estimated, trialPoint).trial, trialPoint, 1),
                search)
            .solve(guesses.stream().map(calibration::withPowers).toList(), leastSe);
    VpaFromSurvivors fitted =
        backcast(
            stock,
            estimated,
            correctsBias && minimum.isPrecise() ? corrected(minimum) : minimum.point());
    return new Fit(
        new LeastSquaresFit(
            fitted.trial,
            minimum,
            calibration.observations(minimum),
            fitted.assumedRecruits(),
            Stream.concat(fitted.cautions.stream(), calibration.cautions().stream()).toList()),
        estimated,
        calibration);
  }

  /**
   * Returns the log of the ratio of each estimate's expected value to the truth, which is its bias
   * plus half its variance.
   */
  public static double[] logInflation(LeastSquaresMinimum minimum) {
    double[] bias = minimum.bias();
    List<Dual> point = minimum.point();
    return IntStream.range(0, bias.length)
        .mapToDouble(i -> bias[i] + minimum.variance(point.get(i)) / 2)
        .toArray();
  }

  private static List<Dual> corrected(LeastSquaresMinimum minimum) {
    double[] inflation = logInflation(minimum);
    List<Dual> point = minimum.point();
    return IntStream.range(0, inflation.length)
        .mapToObj(i -> point.get(i).plus(-inflation[i]))
        .toList();
  }

  private VpaFromSurvivors backcast(Stock stock, List<Integer> estimated, List<Dual> parameters) {
    SortedMap<Integer, Dual> survivors = new TreeMap<>();
    IntStream.range(0, estimated.size())
        .forEach(i -> survivors.put(estimated.get(i), parameters.get(i).exp()));
    return new VpaFromSurvivors(stock, constraints, survivors);
  }

  /**
   * Returns the chosen ages, or else each true age whose cohort an index observes. An aggregated
   * index alone supports one age.
   */
  public List<Integer> estimatedAges(AssessmentData data) {
    Stock stock = data.stock();
    Span trueAges = stock.trueAges();
    int next = stock.years().last() + 1;
    Set<Integer> seen = IndexCalibration.yearClassesSeen(data);
    // Next year's recruits bear on nothing but their own index, which a peel may have lost.
    SortedSet<Integer> chosen =
        ages.isEmpty()
            ? trueAges.stream()
                .filter(age -> seen.contains(next - age))
                .boxed()
                .collect(Collectors.toCollection(TreeSet::new))
            : ages.stream()
                .filter(age -> age > trueAges.first() || seen.contains(next - age))
                .collect(Collectors.toCollection(TreeSet::new));
    if (chosen.tailSet(trueAges.first() + 1).isEmpty()) {
      if (data.indices().stream()
          .noneMatch(
              index ->
                  index.gathered().size() > 1
                      && index.values().years().last() >= next - trueAges.size())) {
        throw new AssessmentException(
            "cohort-not-started",
            "no index sees a cohort that is alive after the last catch; add a recent one, or end"
                + " the stock earlier");
      }
      chosen.add(constraints.oldestRule().ages().first() + 1);
    }
    return List.copyOf(chosen);
  }
}
