package org.otolith.core.xsa;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.otolith.core.internal.Baranov;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Span;

/** One fleet's index at one age, and its calibration against the numbers of an iteration. */
final class TuningSeries {
  /** A power model needs this many years; with fewer, the last proportional estimates stay. */
  static final int POWER_MODEL_YEARS = 5;

  // The next three follow FLXSA, whose results depend on them.
  private static final double SHORTEST_SEASON = 0.00001;
  private static final double MAX_LOG_NUMBERS = 30;
  private static final double CAPPED_SE = 99.99;

  final Fleet fleet;
  final int age;

  /** The years that the taper gives any weight, and the sum of their weights. */
  final int tunedYears;

  final double totalTaper;

  private final Cohorts cohorts;
  private final int column;
  private final int[] rows;
  private final double[] taper;
  private final double[] logIndex;
  private final double[] logIndexAtStart;
  private final double[] logNumbers;
  private final double[] logEstimate;
  private final double[] se;

  // ln N^ = intercept + slope ln u. Constant catchability has slope 1 and intercept -ln q.
  private double intercept = Double.NaN;
  private double slope = 1;
  private boolean power;

  TuningSeries(Fleet fleet, int age, Cohorts cohorts, XsaSettings settings) {
    this.fleet = fleet;
    this.age = age;
    this.cohorts = cohorts;
    Span years = cohorts.stock.years();
    column = age - cohorts.stock.ages().first();
    int[] valid =
        fleet.index().years().stream()
            .filter(year -> years.contains(year) && fleet.index().at(year, age) > 0)
            .toArray();
    rows = Arrays.stream(valid).map(year -> year - years.first()).toArray();
    taper = Arrays.stream(valid).mapToDouble(year -> settings.taper(years.last() - year)).toArray();
    logIndex =
        Arrays.stream(valid).mapToDouble(year -> Math.log(fleet.index().at(year, age))).toArray();
    tunedYears = (int) Arrays.stream(taper).filter(weight -> weight > 0).count();
    totalTaper = Arrays.stream(taper).sum();
    logIndexAtStart = new double[valid.length];
    logNumbers = new double[valid.length];
    logEstimate = new double[valid.length];
    se = new double[valid.length];
  }

  boolean isEmpty() {
    return rows.length == 0;
  }

  /** Moves the index to 1 January with this iteration's mortality. */
  void observe() {
    double season = fleet.end() - fleet.start();
    if (season == 0 && fleet.start() > 0) {
      season = SHORTEST_SEASON;
    }
    for (int i = 0; i < rows.length; i++) {
      double z =
          cohorts.fishingMortality[rows[i]][column] + cohorts.naturalMortality[rows[i]][column];
      logIndexAtStart[i] = logIndex[i] + fleet.start() * z - Baranov.logMeanSurvival(season * z);
      logNumbers[i] = cohorts.logNumbers[rows[i]][column];
    }
  }

  /** The tapered mean of ln(u/N); NaN if no year has weight. */
  double logCatchability() {
    double sum = 0;
    double weights = 0;
    for (int i = 0; i < rows.length; i++) {
      if (counts(i)) {
        sum += taper[i] * (logIndexAtStart[i] - logNumbers[i]);
        weights += taper[i];
      }
    }
    return sum / weights;
  }

  void calibrate(double logCatchability) {
    intercept = -logCatchability;
    estimate();
    Arrays.fill(se, Math.sqrt(squaredResiduals() / (totalTaper - 1) * (1 + 1 / totalTaper)));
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
      for (int i = 0; i < rows.length; i++) {
        se[i] =
            Math.sqrt(
                variance * (1 + 1 / totalTaper + square(logIndexAtStart[i] - meanIndex) / spread));
      }
    }
  }

  /** Carries each year's estimate to the end of its cohort. Later fishing lowers its weight. */
  void addTo(Estimates estimates, int source, double minSe) {
    for (int i = 0; i < rows.length; i++) {
      if (taper[i] > 0) {
        int row = rows[i];
        boolean capped = logEstimate[i] > MAX_LOG_NUMBERS;
        double own = capped ? CAPPED_SE : se[i];
        // The quick compiler makes a call of Math.max, which took a fifth of a fit.
        double error = own < minSe ? minSe : own;
        double weight = taper[i] * cohorts.escapement[row][column] / square(error);
        double logSurvivors =
            (capped ? MAX_LOG_NUMBERS : logEstimate[i]) - cohorts.cumulativeZ[row][column];
        estimates.add(cohorts.cohortOf(row, column), source, logSurvivors, weight);
      }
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
    return IntStream.range(0, rows.length)
        .filter(i -> Double.isFinite(logNumbers[i]))
        .mapToObj(
            i ->
                new Residual(
                    fleet.name(),
                    cohorts.cell(rows[i], column),
                    slope * (logEstimate[i] - logNumbers[i])))
        .toList();
  }

  private void estimate() {
    for (int i = 0; i < rows.length; i++) {
      logEstimate[i] = intercept + slope * logIndexAtStart[i];
    }
  }

  private double squaredResiduals() {
    double sum = 0;
    for (int i = 0; i < rows.length; i++) {
      if (counts(i)) {
        sum += taper[i] * square(logEstimate[i] - logNumbers[i]);
      }
    }
    return sum;
  }

  /** A cohort that nothing estimates has N = 0, and no logarithm. */
  private boolean counts(int i) {
    return taper[i] > 0 && logNumbers[i] != Double.NEGATIVE_INFINITY;
  }

  private double mean(IntToDoubleFunction term) {
    return sum(term) / sum(i -> 1);
  }

  /** A tapered sum. Those of every iteration are written out for speed. */
  private double sum(IntToDoubleFunction term) {
    double sum = 0;
    for (int i = 0; i < rows.length; i++) {
      if (counts(i)) {
        sum += taper[i] * term.applyAsDouble(i);
      }
    }
    return sum;
  }

  private static double square(double x) {
    return x * x;
  }
}
