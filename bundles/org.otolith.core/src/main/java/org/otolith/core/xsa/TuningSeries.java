package org.otolith.core.xsa;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.otolith.core.internal.population.BaranovEquation;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Span;

/** One fleet's index at one age, and its calibration against the numbers of an iteration. */
final class TuningSeries {
  /** A power model needs this many years; with fewer, the last proportional estimates stay. */
  static final int POWER_MODEL_YEARS = 5;

  // The next three constants follow FLXSA, whose results depend on them.
  private static final double SHORTEST_SEASON = 0.00001;
  private static final double MAX_LOG_NUMBERS = 30;
  private static final double CAPPED_SE = 99.99;

  final Fleet fleet;
  final int age;

  /**
   * The number of years to which the taper gives any weight and, below, the sum of their weights.
   */
  final int tunedYears;

  final double totalTaper;

  private final XsaPopulation cohorts;
  private final double minSe;

  /**
   * The position of the first year with any weight. The taper falls into the past, so earlier years
   * have none.
   */
  private final int firstTuned;

  // The arrays have a place for each year with an index.
  private final int[] cells;
  private final int[] cohortOf;
  private final double[] taper;
  private final double[] logIndex;
  private final double[] logIndexAtStart;
  private final double[] logNumbers;
  private final double[] logEstimate;

  /** The precision 1 / se^2, after the floor on the standard error is applied. */
  private double precision;

  /** The precision of each year, once the power model gives each its own. */
  private double[] precisions = {};

  // The estimate is ln N = intercept + slope ln u. Constant catchability has slope 1 and intercept
  // -ln q.
  private double intercept = Double.NaN;
  private double slope = 1;
  private boolean power;

  TuningSeries(Fleet fleet, int age, XsaPopulation cohorts, XsaSettings settings) {
    this.fleet = fleet;
    this.age = age;
    this.cohorts = cohorts;
    Span years = cohorts.stock.years();
    minSe = settings.minSe;
    int column = age - cohorts.stock.ages().first();
    int[] valid =
        fleet.index().years().stream()
            .filter(year -> years.contains(year) && fleet.index().at(year, age) > 0)
            .toArray();
    cells = Arrays.stream(valid).map(year -> cohorts.at(year - years.first(), column)).toArray();
    cohortOf =
        Arrays.stream(valid).map(year -> cohorts.cohortOf(year - years.first(), column)).toArray();
    taper = Arrays.stream(valid).mapToDouble(year -> settings.taper(years.last() - year)).toArray();
    logIndex =
        Arrays.stream(valid).mapToDouble(year -> Math.log(fleet.index().at(year, age))).toArray();
    tunedYears = (int) Arrays.stream(taper).filter(weight -> weight > 0).count();
    totalTaper = Arrays.stream(taper).sum();
    firstTuned = valid.length - tunedYears;
    logIndexAtStart = new double[valid.length];
    logNumbers = new double[valid.length];
    logEstimate = new double[valid.length];
  }

  boolean isEmpty() {
    return cells.length == 0;
  }

  /**
   * Moves the index to 1 January with this iteration's mortality.
   *
   * @return the tapered mean of ln(u/N); NaN if no year has weight
   */
  double observe() {
    double start = fleet.start();
    double season = fleet.end() == start && start > 0 ? SHORTEST_SEASON : fleet.end() - start;
    double sum = 0;
    double weights = 0;
    for (int i = 0; i < cells.length; i++) {
      int cell = cells[i];
      double z = cohorts.fishingMortality[cell] + cohorts.naturalMortality[cell];
      double index = logIndex[i] + start * z - BaranovEquation.logMeanSurvival(season * z);
      double numbers = cohorts.logNumbers[cell];
      logIndexAtStart[i] = index;
      logNumbers[i] = numbers;
      if (exists(numbers)) {
        sum += taper[i] * (index - numbers);
        weights += taper[i];
      }
    }
    return sum / weights;
  }

  void calibrate(double logCatchability) {
    intercept = -logCatchability;
    estimate();
    precision =
        precisionOf(Math.sqrt(squaredResiduals() / (totalTaper - 1) * (1 + 1 / totalTaper)));
  }

  /** Regresses the index on numbers and inverts the line. Each year gets its own error. */
  void calibratePower() {
    double meanIndex = mean(i -> logIndexAtStart[i]);
    if (tunedYears >= POWER_MODEL_YEARS) {
      double meanNumbers = mean(i -> logNumbers[i]);
      double covariance =
          sum(i -> (logNumbers[i] - meanNumbers) * (logIndexAtStart[i] - meanIndex));
      slope = sum(i -> square(logNumbers[i] - meanNumbers)) / covariance;
      intercept = meanNumbers - slope * meanIndex;
      power = true;
      estimate();
    }
    if (totalTaper > 2) {
      double variance = squaredResiduals() / (totalTaper - 2);
      double spread = sum(i -> square(logIndexAtStart[i] - meanIndex));
      precisions =
          Arrays.stream(logIndexAtStart)
              .map(
                  index ->
                      precisionOf(
                          Math.sqrt(
                              variance
                                  * (1 + 1 / totalTaper + square(index - meanIndex) / spread))))
              .toArray();
    }
  }

  private double precisionOf(double se) {
    return 1 / square(Math.max(se, minSe));
  }

  /** Carries each year's estimate to the end of its cohort. Later fishing lowers its weight. */
  void addTo(WeightedSurvivorEstimates.Source estimates) {
    for (int i = firstTuned; i < cells.length; i++) {
      int cell = cells[i];
      double estimate = logEstimate[i];
      double weight = precisions.length == 0 ? precision : precisions[i];
      if (estimate > MAX_LOG_NUMBERS) {
        estimate = MAX_LOG_NUMBERS;
        weight = precisionOf(CAPPED_SE);
      }
      estimates.add(
          cohortOf[i],
          estimate - cohorts.cumulativeZ[cell],
          taper[i] * cohorts.escapement[cell] * weight);
    }
  }

  boolean isCalibrated() {
    return Double.isFinite(intercept);
  }

  Catchability catchability() {
    double freedom = totalTaper - (power && totalTaper > 2 ? 2 : 1);
    double error = freedom > 0 ? Math.sqrt(squaredResiduals() / freedom) : Double.NaN;
    return new Catchability(fleet.name(), age, power, intercept, slope, error, tunedYears);
  }

  List<Residual> residuals() {
    return IntStream.range(0, cells.length)
        .filter(i -> Double.isFinite(logNumbers[i]))
        .mapToObj(
            i ->
                new Residual(
                    fleet.name(),
                    cohorts.cell(cells[i] / cohorts.ages, cells[i] % cohorts.ages),
                    slope * (logEstimate[i] - logNumbers[i])))
        .toList();
  }

  private void estimate() {
    for (int i = 0; i < cells.length; i++) {
      logEstimate[i] = intercept + slope * logIndexAtStart[i];
    }
  }

  private double squaredResiduals() {
    double sum = 0;
    for (int i = firstTuned; i < cells.length; i++) {
      if (exists(logNumbers[i])) {
        sum += taper[i] * square(logEstimate[i] - logNumbers[i]);
      }
    }
    return sum;
  }

  /** A cohort that nothing estimates has N = 0, and no logarithm. */
  private static boolean exists(double logNumbers) {
    return logNumbers != Double.NEGATIVE_INFINITY;
  }

  private double mean(IntToDoubleFunction term) {
    return sum(term) / sum(i -> 1);
  }

  /**
   * Returns the tapered sum of a term. The sums that every iteration needs are written out as loops
   * elsewhere, for speed.
   */
  private double sum(IntToDoubleFunction term) {
    double sum = 0;
    for (int i = firstTuned; i < cells.length; i++) {
      if (exists(logNumbers[i])) {
        sum += taper[i] * term.applyAsDouble(i);
      }
    }
    return sum;
  }

  private static double square(double x) {
    return x * x;
  }
}
