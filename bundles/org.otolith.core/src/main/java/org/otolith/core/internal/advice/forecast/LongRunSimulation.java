package org.otolith.core.internal.advice.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.otolith.core.internal.optim.Dual;
import org.otolith.core.internal.optim.MaximumFinder;
import org.otolith.core.internal.referencepoints.perrecruit.ThompsonBellYield;
import org.otolith.core.internal.referencepoints.recruitment.AgeStructuredEquilibrium;
import org.otolith.core.internal.referencepoints.recruitment.EquilibriumRecruitment;
import org.otolith.core.internal.statistics.ReplicateSummary;

/**
 * Simulates a stock under a steady F and random recruitment, for long enough that its starting
 * state no longer matters.
 */
public final class LongRunSimulation {
  /**
   * A summary of the later half of the years of all replicates.
   *
   * @param change the mean difference between the yields of successive years, without its sign
   * @param risk the share of years with SSB below the limit
   */
  public record Summary(
      double f, ReplicateSummary catches, double change, ReplicateSummary ssb, double risk) {}

  private final AgeStructuredEquilibrium equilibrium;
  private final ThompsonBellYield schedule;
  private final AgeStructuredYear year;
  private final List<double[]> chances;
  private final Runnable poll;

  /**
   * Sets up the simulation from a schedule of whole ages, and a recruitment probability for each
   * year of each replicate.
   */
  public LongRunSimulation(
      ThompsonBellYield schedule,
      EquilibriumRecruitment recruitment,
      List<double[]> chances,
      Runnable poll) {
    this.poll = poll;
    this.schedule = schedule;
    this.chances = chances;
    equilibrium = new AgeStructuredEquilibrium(schedule, recruitment, false);
    year = new AgeStructuredYear(schedule);
  }

  public Summary at(double f, double limit) {
    int years = chances.get(0).length;
    int kept = years / 2;
    // A stock that cannot last at this F starts from a tenth of the unfished recruitment.
    double start = Math.max(equilibrium.recruits(f), equilibrium.recruits(0) / 10);
    double[] first =
        schedule.numbers(Dual.of(f)).stream()
            .mapToDouble(perRecruit -> start * perRecruit.value())
            .toArray();
    double[] catches = new double[chances.size() * kept];
    double[] spawners = new double[catches.length];
    double change = 0;
    for (int k = 0; k < chances.size(); k++) {
      poll.run();
      double[][] run = run(first, f, chances.get(k));
      System.arraycopy(run[0], years - kept, catches, k * kept, kept);
      System.arraycopy(run[1], years - kept, spawners, k * kept, kept);
      for (int t = years - kept; t < years; t++) {
        change += Math.abs(run[0][t] - run[0][t - 1]) / catches.length;
      }
    }
    return new Summary(
        f,
        ReplicateSummary.of(catches),
        change,
        ReplicateSummary.of(spawners),
        (double) Arrays.stream(spawners).filter(ssb -> ssb < limit).count() / spawners.length);
  }

  /**
   * Returns the F of the highest mean yield, from the summaries on a grid, or empty if that is at
   * its end.
   */
  public OptionalDouble fMsy(double[] grid, List<Summary> summaries) {
    double[] yields = summaries.stream().mapToDouble(summary -> summary.catches.mean()).toArray();
    int best =
        IntStream.range(0, grid.length)
            .reduce(
                (bestSoFar, candidate) ->
                    yields[candidate] > yields[bestSoFar] ? candidate : bestSoFar)
            .orElseThrow();
    return best == grid.length - 1
        ? OptionalDouble.empty()
        : OptionalDouble.of(MaximumFinder.near(f -> at(f, 0).catches.mean(), grid, yields, best));
  }

  /**
   * Returns the F at which the risk first passes this one. It is empty if the risk starts higher,
   * or never passes it on the grid.
   */
  public OptionalDouble fAtRisk(double limit, double risk, double[] grid, List<Summary> summaries) {
    return IntStream.range(0, grid.length)
        .filter(i -> summaries.get(i).risk > risk)
        .limit(1)
        .filter(i -> i > 0)
        // The risk is a step function of F, so the solver uses only which side of the target it is
        // on.
        .mapToDouble(
            i ->
                new BisectionSolver(1e-3 * (grid[i] - grid[i - 1]))
                    .solve(100, f -> at(f, limit).risk > risk ? 1 : -1, grid[i - 1], grid[i]))
        .findFirst();
  }

  /** Runs one replicate, and returns two rows: the catch and the SSB of each year. */
  private double[][] run(double[] first, double f, double[] recruitChances) {
    int lag = (int) schedule.firstAge();
    double before = year.ssb(first, f);
    double[] catches = new double[recruitChances.length];
    double[] ssb = new double[recruitChances.length];
    double[] numbers = first;
    for (int t = 0; t < recruitChances.length; t++) {
      numbers = year.survivors(numbers, f);
      numbers[0] +=
          equilibrium
              .recruitment()
              .quantile(
                  lag == 0 ? year.ssb(numbers, f) : t < lag ? before : ssb[t - lag],
                  recruitChances[t]);
      catches[t] = year.catchOf(numbers, f);
      ssb[t] = year.ssb(numbers, f);
    }
    return new double[][] {catches, ssb};
  }
}
