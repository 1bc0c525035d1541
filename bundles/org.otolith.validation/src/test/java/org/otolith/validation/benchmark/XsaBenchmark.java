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
import org.otolith.api.result.Result;
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.core.internal.assessment.fit.PopulationEstimate;
import org.otolith.core.internal.assessment.fit.RepeatableAssessment;
import org.otolith.core.internal.optim.OptimizerSettings;
import org.otolith.engine.internal.catalogue.MethodCatalogue;
import org.otolith.engine.internal.run.BuildEngine;
import org.otolith.engine.internal.run.BuildMonitor;
import org.otolith.engine.internal.run.BuildOutcome;
import org.otolith.engine.internal.run.StepOutcome;
import org.otolith.language.internal.planning.SpecPlanner;
import org.otolith.methods.internal.shared.fit.RepeatableAgeFit;

/** XSA on North Sea plaice, to convergence and on one thread. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 6, time = 1)
@Fork(1)
public class XsaBenchmark {
  private RepeatableAssessment plaice;

  /** Reads the stock. */
  @Setup
  public void read() {
    BuildOutcome build =
        new BuildEngine()
            .build(
                new SpecPlanner(MethodCatalogue.onClassPath()).plan(Workloads.PLAICE),
                1,
                BuildMonitor.SILENT);
    plaice =
        ((RepeatableAgeFit)
                build
                    .step("fit")
                    .flatMap(StepOutcome::result)
                    .flatMap(Result::product)
                    .orElseThrow())
            .assessment();
  }

  /** From the standard start, with its diagnostics. */
  @Benchmark
  public PopulationEstimate fit() {
    return converged(plaice.data());
  }

  /** Six fits, each from the standard start. */
  @Benchmark
  public List<PopulationEstimate> fitAndFivePeels() {
    int last = plaice.data().stock().years().last();
    return IntStream.rangeClosed(0, 5)
        .mapToObj(peel -> converged(plaice.data().upTo(last - peel)))
        .toList();
  }

  private PopulationEstimate converged(AssessmentData data) {
    PopulationEstimate estimate = plaice.estimator().fit(data, OptimizerSettings.THOROUGH);
    if (estimate.fault().isPresent()) {
      throw new IllegalStateException(estimate.fault().toString());
    }
    return estimate;
  }
}
