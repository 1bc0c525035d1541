package org.otolith.methods.internal.advice.mse;

import java.util.Optional;
import java.util.function.IntConsumer;
import org.otolith.api.method.Progress;
import org.otolith.api.problem.ProblemException;
import org.otolith.core.internal.advice.mse.StrategySimulation;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.Span;

/**
 * The threads of a build, at work on a simulation. They report its years, and not its many small
 * jobs.
 */
record SimulationThreads(Progress progress, Span years)
    implements StrategySimulation.Workers, Progress {
  @Override
  public void each(int count, IntConsumer job) {
    // Where several jobs fail, the first is reported whatever the threads.
    each(
            "job",
            count,
            i -> {
              try {
                job.accept(i);
                return Optional.<RuntimeException>empty();
              } catch (ProblemException | AssessmentException e) {
                return Optional.<RuntimeException>of(e);
              }
            })
        .stream()
        .flatMap(Optional::stream)
        .findFirst()
        .ifPresent(
            failure -> {
              throw failure;
            });
  }

  @Override
  public void begin(int year) {
    progress.report("year " + (year - years.first() + 1) + " of " + years.size());
  }

  @Override
  public void report(String detail) {}

  @Override
  public void poll() {
    progress.poll();
  }

  @Override
  public int threads() {
    return progress.threads();
  }
}
