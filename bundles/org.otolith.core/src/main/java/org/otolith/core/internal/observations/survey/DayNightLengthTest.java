package org.otolith.core.internal.observations.survey;

import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The two-sample Kolmogorov-Smirnov test of the lengths caught by day and by night at the same
 * stations.
 *
 * @param distance the largest gap between the two cumulative distributions
 * @param byFish the asymptotic p-value, which treats the measured fish as independent
 * @param byStation the p-value from swapping day and night at each station
 */
public record DayNightLengthTest(double distance, double byFish, double byStation) {
  private static final int MOST_ENUMERATED = 10;
  private static final int SWAPS = 999;

  /** Below this the Kolmogorov distribution is 0 to twelve decimals, and its series is slow. */
  private static final double LEAST_STATISTIC = 0.19;

  /**
   * Runs the test, or returns empty unless fish were caught both by day and by night.
   *
   * @param day numbers by station and then by rising length, each times its station's weight
   */
  public static Optional<DayNightLengthTest> of(
      double[][] day, double[][] night, double dayFish, double nightFish) {
    double distance = distance(day, night, new boolean[day.length]);
    if (Double.isNaN(distance)) {
      return Optional.empty();
    }
    double statistic = distance * Math.sqrt(dayFish * nightFish / (dayFish + nightFish));
    double byFish = statistic < LEAST_STATISTIC ? 1 : tail(statistic);
    boolean exact = day.length <= MOST_ENUMERATED;
    RandomGenerator random = new Well19937c(1);
    int defined = 1;
    int beyond = 1;
    for (int way = 1; way < (exact ? 1 << day.length : SWAPS + 1); way++) {
      boolean[] swapped = new boolean[day.length];
      for (int station = 0; station < swapped.length; station++) {
        swapped[station] = exact ? ((way >> station) & 1) == 1 : random.nextBoolean();
      }
      double swappedDistance = distance(day, night, swapped);
      defined += Double.isNaN(swappedDistance) ? 0 : 1;
      beyond += swappedDistance >= distance - 1e-12 ? 1 : 0;
    }
    return Optional.of(new DayNightLengthTest(distance, byFish, (double) beyond / defined));
  }

  private static double distance(double[][] day, double[][] night, boolean[] swapped) {
    double[] first = new double[day[0].length];
    double[] second = new double[first.length];
    for (int station = 0; station < day.length; station++) {
      double[] asDay = (swapped[station] ? night : day)[station];
      double[] asNight = (swapped[station] ? day : night)[station];
      for (int length = 0; length < first.length; length++) {
        first[length] += asDay[length];
        second[length] += asNight[length];
      }
    }
    double firstAll = StatUtils.sum(first);
    double secondAll = StatUtils.sum(second);
    double gap = 0;
    double largest = 0;
    for (int length = 0; length < first.length; length++) {
      gap += first[length] / firstAll - second[length] / secondAll;
      largest = Math.max(largest, Math.abs(gap));
    }
    return largest;
  }

  /**
   * Sums the upper tail directly. Commons Math gives the lower tail, and subtracting that from 1
   * would round a small p to 0.
   */
  private static double tail(double statistic) {
    return Math.min(
        1,
        IntStream.rangeClosed(1, 40)
            .mapToDouble(
                k -> (k % 2 == 1 ? 2 : -2) * Math.exp(-2.0 * k * k * statistic * statistic))
            .sum());
  }
}
