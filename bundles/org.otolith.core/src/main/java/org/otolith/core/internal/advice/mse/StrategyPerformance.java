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
   * Means over the counted years of all runs, in which the years after a collapse count as 0.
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

  /** Summaries of the mean, variance and extremes within each run that did not collapse. */
  public record Survivors(
      int runs,
      ReplicateSummary meanCatch,
      ReplicateSummary catchVariance,
      double least,
      double most) {}

  /**
   * The risk that the stock is below the limit: in an average year, in the worst year, and at least
   * once in a run.
   */
  public record Risks(double mean, double worst, double ever) {}

  /**
   * The share of runs in which an event happens, and the years by which it has happened in 2.5%,
   * half and 97.5% of them. A time is NaN if that share is never reached.
   */
  public record Event(double share, double early, double median, double late) {
    static Event of(DoubleStream years) {
      double[] sortedYears = years.sorted().toArray();
      DoubleUnaryOperator by =
          share -> {
            double found = sortedYears[(int) Math.ceil(share * sortedYears.length - 1e-9) - 1];
            return Double.isFinite(found) ? found : Double.NaN;
          };
      return new Event(
          (double) Arrays.stream(sortedYears).filter(Double::isFinite).count() / sortedYears.length,
          by.applyAsDouble(0.025),
          by.applyAsDouble(0.5),
          by.applyAsDouble(0.975));
    }
  }
}
