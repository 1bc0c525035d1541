package org.otolith.core.internal.advice.mse;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Steps all runs through each year together, so that only their present is ever held. */
public final class StrategySimulation {
  /** Does the work of a simulation. */
  public interface Workers {
    /** Does independent jobs, in any order or at once, and returns when all are done. */
    void each(int count, IntConsumer job);

    void begin(int year);

    /** May throw to stop the work. */
    void poll();
  }

  /** One series of draws, and each strategy's run under it. */
  private record Replicate(Supplier<AnnualRandomDraws> luck, List<StrategyRun> runs) {}

  private StrategySimulation() {}

  public static List<StrategyPerformance> run(
      SimulationDesign trials,
      List<HarvestStrategy> strategies,
      ObservationModel knowledge,
      Workers workers) {
    List<Replicate> replicates =
        IntStream.rangeClosed(1, trials.replicates())
            .mapToObj(
                number -> {
                  Supplier<AnnualRandomDraws> luck = trials.luck().of(number);
                  AnnualRandomDraws first = luck.get();
                  return new Replicate(
                      luck,
                      strategies.stream()
                          .map(strategy -> new StrategyRun(trials, strategy, knowledge, first))
                          .toList());
                })
            .toList();
    List<PerformanceAccumulator> ledgers =
        IntStream.range(0, strategies.size())
            .mapToObj(
                i ->
                    new PerformanceAccumulator(
                        trials, replicates.stream().map(one -> one.runs.get(i)).toList()))
            .toList();
    Runnable poll = workers::poll;
    trials.years().stream()
        .forEach(
            year -> {
              workers.begin(year);
              workers.each(
                  replicates.size(),
                  i -> {
                    AnnualRandomDraws luck = replicates.get(i).luck.get();
                    replicates.get(i).runs.forEach(run -> run.advance(year, luck, poll));
                  });
              workers.each(ledgers.size(), i -> ledgers.get(i).record(year));
            });
    return ledgers.stream().map(PerformanceAccumulator::close).toList();
  }
}
