package org.otolith.core.internal.statistics;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * Running means and medians (Smith 1988). Near an end or a gap the window narrows on both sides.
 */
public final class RunningSmoothers {
  private RunningSmoothers() {}

  public static double[] mean(double[] series, int halfWidth) {
    return run(series, halfWidth, StatUtils::mean);
  }

  /** Returns the running median, repeated until nothing changes. */
  public static double[] median(double[] series, int halfWidth) {
    double[] before;
    double[] after = series;
    do {
      before = after;
      after = run(before, halfWidth, RunningSmoothers::median);
    } while (!Arrays.equals(before, after));
    return after;
  }

  private static double median(double[] values) {
    return new Median().evaluate(values);
  }

  private static double[] run(double[] series, int halfWidth, ToDoubleFunction<double[]> centre) {
    IntPredicate known = i -> i >= 0 && i < series.length && !Double.isNaN(series[i]);
    return IntStream.range(0, series.length)
        .mapToDouble(
            i -> {
              int reach =
                  (int)
                      IntStream.rangeClosed(1, halfWidth)
                          .takeWhile(step -> known.test(i - step) && known.test(i + step))
                          .count();
              return known.test(i)
                  ? centre.applyAsDouble(Arrays.copyOfRange(series, i - reach, i + reach + 1))
                  : Double.NaN;
            })
        .toArray();
  }

  /**
   * Subtracts the median and divides by the median absolute deviation. All values are NaN if that
   * deviation is 0.
   */
  public static double[] scaled(double[] series) {
    double[] known = Arrays.stream(series).filter(value -> !Double.isNaN(value)).toArray();
    double median = median(known);
    double deviation =
        median(Arrays.stream(known).map(value -> Math.abs(value - median)).toArray());
    return Arrays.stream(series)
        .map(value -> deviation > 0 ? (value - median) / deviation : Double.NaN)
        .toArray();
  }
}
