package org.otolith.methods.internal.strategy;

import java.util.Optional;
import java.util.function.IntConsumer;
import org.otolith.core.internal.strategy.Simulation;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.engine.internal.method.Progress;

/**
 * The threads of a build, at work on a simulation. They report its years, and not its many small
 * jobs.
 */
record Crew(Progress progress, Span years) implements Simulation.Workers, Progress {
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
