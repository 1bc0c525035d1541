package org.otolith.core.internal.advice.mse;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Steps all runs through each year together, so that only their current state is held in memory.
 */
public final class StrategySimulation {
  /** Runs the jobs of a simulation, reports its progress, and may cancel it. */
  public interface Workers {
    /** Does independent jobs, in any order or at once, and returns when all are done. */
    void each(int count, IntConsumer job);

    void begin(int year);

    /** May throw to stop the work. */
    void poll();
  }

  /** One series of draws, and each strategy's run under it. */
  private record Replicate(Supplier<AnnualRandomDraws> draws, List<StrategyRun> runs) {}

  private StrategySimulation() {}

  public static List<StrategyPerformance> run(
      SimulationDesign design,
      List<HarvestStrategy> strategies,
      ObservationModel observationModel,
      Workers workers) {
    List<Replicate> replicates =
        IntStream.rangeClosed(1, design.replicates())
            .mapToObj(
                number -> {
                  Supplier<AnnualRandomDraws> draws = design.randomDraws().of(number);
                  AnnualRandomDraws first = draws.get();
                  return new Replicate(
                      draws,
                      strategies.stream()
                          .map(
                              strategy ->
                                  new StrategyRun(design, strategy, observationModel, first))
                          .toList());
                })
            .toList();
    List<PerformanceAccumulator> accumulators =
        IntStream.range(0, strategies.size())
            .mapToObj(
                i ->
                    new PerformanceAccumulator(
                        design,
                        replicates.stream().map(replicate -> replicate.runs.get(i)).toList()))
            .toList();
    Runnable poll = workers::poll;
    design.years().stream()
        .forEach(
            year -> {
              workers.begin(year);
              workers.each(
                  replicates.size(),
                  i -> {
                    AnnualRandomDraws draws = replicates.get(i).draws.get();
                    replicates.get(i).runs.forEach(run -> run.advance(year, draws, poll));
                  });
              workers.each(accumulators.size(), i -> accumulators.get(i).record(year));
            });
    return accumulators.stream().map(PerformanceAccumulator::close).toList();
  }
}
