package org.otolith.core.internal.referencepoints.recruitment;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.MathArrays;
import org.otolith.core.internal.optim.MaximumFinder;
import org.otolith.core.internal.random.RandomStreams;

/** Chooses a kernel's widths by leave-one-out error, which may have several minima or none. */
public record KernelCrossValidation(List<YearClass> data, Runnable poll) {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /**
   * Returns a grid of log widths, from a hundredth of the range of the values to ten times that
   * range.
   */
  private static double[] logWidths(DoubleStream values, int points) {
    DoubleSummaryStatistics range = values.summaryStatistics();
    double log = Math.log(range.getMax() - range.getMin());
    return MaximumFinder.grid(log - Math.log(100), log + Math.log(10), points);
  }

  public double[] widths() {
    return Arrays.stream(logWidths(data.stream().mapToDouble(YearClass::ssb), 61))
        .map(Math::exp)
        .toArray();
  }

  /** Returns the kernel of infinite width, which predicts the plain mean of the year classes. */
  public KernelRecruitment baseline() {
    return KernelRecruitment.of(data, NONE, NONE);
  }

  /** Returns the kernel with the best width in SSB for this width in years. */
  public KernelRecruitment best(double timeWidth) {
    poll.run();
    double log =
        MaximumFinder.highest(
            logWidth -> -KernelRecruitment.of(data, Math.exp(logWidth), timeWidth).leaveOneOut(),
            Arrays.stream(widths()).map(Math::log).toArray());
    return KernelRecruitment.of(data, Math.exp(log), timeWidth);
  }

  /**
   * Returns the kernel with the best width in years, given a function that chooses the width in SSB
   * for each.
   */
  public KernelRecruitment bestInTime(DoubleFunction<KernelRecruitment> atTimeWidth) {
    return atTimeWidth.apply(
        Math.exp(
            MaximumFinder.highest(
                logWidth -> -atTimeWidth.apply(Math.exp(logWidth)).leaveOneOut(),
                logWidths(data.stream().mapToDouble(YearClass::year), 16))));
  }

  /**
   * Returns the share of shuffles of the recruitments that predict as well as their true order.
   *
   * @param widths the widths from which each shuffle takes its best, as the true order did, so that
   *     the test is fair
   */
  public double randomisation(double[] widths, int shuffles, int seed) {
    List<YearClass> sorted = baseline().data();
    double[][] orders = new double[shuffles + 1][];
    for (int k = 0; k <= shuffles; k++) {
      int[] order = MathArrays.natural(sorted.size());
      if (k > 0) {
        MathArrays.shuffle(order, RandomStreams.of(seed, k));
      }
      orders[k] = Arrays.stream(order).mapToDouble(i -> sorted.get(i).recruits()).toArray();
    }
    double[] least = new double[shuffles + 1];
    Arrays.fill(least, NONE);
    for (double width : widths) {
      KernelRecruitment kernel = KernelRecruitment.of(data, width, NONE);
      double[][] weights =
          sorted.stream()
              .map(
                  left ->
                      kernel.weights(
                          left.ssb(), left.year(), yearClass -> yearClass.year() != left.year()))
              .toArray(double[][]::new);
      for (int k = 0; k <= shuffles; k++) {
        poll.run();
        least[k] = Math.min(least[k], squares(weights, orders[k]));
      }
    }
    // Sums that differ by rounding alone are ties.
    return (double)
            Arrays.stream(least).skip(1).filter(sum -> sum <= least[0] * (1 + 1e-12)).count()
        / shuffles;
  }

  private static double squares(double[][] weights, double[] recruits) {
    double sum = 0;
    for (int i = 0; i < recruits.length; i++) {
      double error = recruits[i];
      for (int j = 0; j < recruits.length; j++) {
        error -= weights[i][j] * recruits[j];
      }
      sum += error * error;
    }
    return sum;
  }
}
