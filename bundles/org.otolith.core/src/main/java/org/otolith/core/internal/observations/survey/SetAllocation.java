package org.otolith.core.internal.observations.survey;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Shares sets among strata. */
public final class SetAllocation {
  /** A stratum needs this many sets to have a variance. */
  public static final int FEWEST = 2;

  private SetAllocation() {}

  /**
   * Gives two sets to each stratum, and shares the rest in proportion to size, by largest
   * remainders.
   */
  public static int[] proportional(double[] sizes, int total) {
    int rest = total - FEWEST * sizes.length;
    double size = StatUtils.sum(sizes);
    double[] due =
        Arrays.stream(sizes).map(stratumSize -> FEWEST + rest * stratumSize / size).toArray();
    int[] sets = Arrays.stream(due).mapToInt(share -> (int) share).toArray();
    return fill(sets, total, now -> Comparator.comparingDouble(h -> due[h] - now[h]));
  }

  /**
   * Adds each further set where it lowers the variance most, or among equals where sets are
   * sparsest.
   *
   * @param made the sets of a first phase; a stratum with fewer than two is first given two
   */
  public static int[] optimal(double[] sizes, double[] variances, int[] made, int total) {
    return fill(
        Arrays.stream(made).map(n -> Math.max(FEWEST, n)).toArray(),
        total,
        now ->
            Comparator.<Integer>comparingDouble(
                    h -> sizes[h] * sizes[h] * variances[h] / now[h] / (now[h] + 1.0))
                .thenComparingDouble(h -> sizes[h] / now[h]));
  }

  private static int[] fill(int[] sets, int total, Function<int[], Comparator<Integer>> need) {
    Comparator<Integer> order = need.apply(sets);
    for (int given = Arrays.stream(sets).sum(); given < total; given++) {
      sets[IntStream.range(0, sets.length).boxed().max(order).orElseThrow()]++;
    }
    return sets;
  }

  /** Returns the standard error that the stratified mean would have. */
  public static double se(double[] sizes, double[] variances, int[] sets, boolean finite) {
    double variance =
        IntStream.range(0, sets.length)
            .mapToDouble(
                h ->
                    sizes[h]
                        * Math.max(0, sizes[h] - (finite ? sets[h] : 0))
                        * variances[h]
                        / sets[h])
            .sum();
    return Math.sqrt(variance) / StatUtils.sum(sizes);
  }
}
