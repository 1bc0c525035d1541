package org.otolith.validation.benchmark;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.otolith.core.internal.fit.Assessment;
import org.otolith.core.internal.fit.Estimate;
import org.otolith.core.internal.fit.Observations;
import org.otolith.core.internal.solve.Search;
import org.otolith.engine.internal.method.Catalogue;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.run.Build;
import org.otolith.engine.internal.run.BuildMonitor;
import org.otolith.engine.internal.run.Engine;
import org.otolith.engine.internal.run.StepOutcome;
import org.otolith.language.internal.lowering.Planner;
import org.otolith.methods.internal.fit.AgeStructuredFit;

/** XSA on North Sea plaice, to convergence and on one thread. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 6, time = 1)
@Fork(1)
public class XsaBenchmark {
  private Assessment plaice;

  /** Reads the stock. */
  @Setup
  public void read() {
    Build build =
        new Engine()
            .build(
                new Planner(Catalogue.onClassPath()).plan(Workloads.PLAICE),
                1,
                BuildMonitor.SILENT);
    plaice =
        ((AgeStructuredFit)
                build
                    .step("fit")
                    .flatMap(StepOutcome::result)
                    .flatMap(Result::product)
                    .orElseThrow())
            .assessment();
  }

  /** From the standard start, with its diagnostics. */
  @Benchmark
  public Estimate fit() {
    return converged(plaice.data());
  }

  /** Six fits, each from the standard start. */
  @Benchmark
  public List<Estimate> fitAndFivePeels() {
    int last = plaice.data().stock().years().last();
    return IntStream.rangeClosed(0, 5)
        .mapToObj(peel -> converged(plaice.data().upTo(last - peel)))
        .toList();
  }

  private Estimate converged(Observations data) {
    Estimate estimate = plaice.estimator().fit(data, Search.THOROUGH);
    if (estimate.fault().isPresent()) {
      throw new IllegalStateException(estimate.fault().toString());
    }
    return estimate;
  }
}
