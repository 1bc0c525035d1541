package org.otolith.core.internal.advice.mse;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.otolith.core.internal.statistics.ReplicateSummary;

/**
 * How one strategy fared. Shares run from 0 to 1.
 *
 * @param trace some or all of the years
 * @param interimMissed the share of runs in which a target of the interim was out of reach
 */
public record StrategyPerformance(
    List<Year> trace,
    Means means,
    Survivors survivors,
    Risks risks,
    Event collapse,
    Event recovery,
    double interimMissed,
    int fits,
    int failedFits) {
  /**
   * One year over all replicates.
   *
   * @param error estimate / truth - 1, among the runs that go on
   */
  public record Year(
      int year,
      ReplicateSummary stock,
      ReplicateSummary caught,
      double f,
      double risk,
      double collapsed,
      ReplicateSummary error) {}

  /**
   * Over the counted years of all runs, with nothing after a collapse.
   *
   * @param catchSd the root of the mean variance within a run
   * @param change the mean difference between the catches of successive years, without its sign
   * @param capped the share of years in which the target was out of reach
   */
  public record Means(
      double caught,
      double catchSd,
      double change,
      double stock,
      double f,
      double closed,
      double capped) {}

  /** Each surviving run's own mean, variance and extremes. */
  public record Survivors(
      int runs,
      ReplicateSummary meanCatch,
      ReplicateSummary catchVariance,
      double least,
      double most) {}

  /** Of a stock below the limit: in an average year, in the worst, and at least once in a run. */
  public record Risks(double mean, double worst, double ever) {}

  /**
   * The share of runs that meet something, and the years by which 2.5%, half and 97.5% have; NaN if
   * they never do.
   */
  public record Event(double share, double early, double median, double late) {
    static Event of(DoubleStream years) {
      double[] all = years.sorted().toArray();
      DoubleUnaryOperator by =
          share -> {
            double found = all[(int) Math.ceil(share * all.length - 1e-9) - 1];
            return Double.isFinite(found) ? found : Double.NaN;
          };
      return new Event(
          (double) Arrays.stream(all).filter(Double::isFinite).count() / all.length,
          by.applyAsDouble(0.025),
          by.applyAsDouble(0.5),
          by.applyAsDouble(0.975));
    }
  }
}
