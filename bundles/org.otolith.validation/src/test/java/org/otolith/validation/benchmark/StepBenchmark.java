package org.otolith.validation.benchmark;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declaration;
import org.otolith.api.method.Method;
import org.otolith.api.method.Progress;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Declarable;
import org.otolith.api.setting.Settings;
import org.otolith.engine.internal.catalogue.MethodCatalogue;
import org.otolith.engine.internal.run.BuildEngine;
import org.otolith.engine.internal.run.BuildMonitor;
import org.otolith.engine.internal.run.BuildOutcome;
import org.otolith.engine.internal.run.StepOutcome;
import org.otolith.language.internal.planning.SpecPlanner;

/**
 * One step, from its settings to its tables and figures, on all cores. What it rests on is ready.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgsAppend = "-Xmx1g")
public class StepBenchmark {
  private static final Progress ALL_CORES =
      Progress.silent(Runtime.getRuntime().availableProcessors());

  @Param({
    "plaice_bootstrap",
    "plaice_adapt",
    "plaice_catch_at_age",
    "plaice_forecast",
    "catch_rate",
    "survey",
    "survey_long"
  })
  String workload;

  private final Map<String, Supplier<Result>> prepared = new ConcurrentHashMap<>();
  private Supplier<Result> timed;

  /** A method that leaves behind a way to repeat its last step. */
  private final class Overheard extends Method {
    private final Method method;

    Overheard(Method method) {
      super(
          method.declaration().name(),
          method.declaration().signature().help(),
          parts(method.declaration()));
      this.method = method;
    }

    @Override
    public Computation prepare(Settings settings, Problems problems) {
      prepared.put(
          declaration().name(), () -> method.prepare(settings, new Problems()).run(ALL_CORES));
      return method.prepare(settings, problems);
    }
  }

  private static Declarable[] parts(Declaration declared) {
    return Stream.of(
            declared.signature().settings(),
            declared.signature().blocks(),
            declared.tables(),
            declared.values(),
            declared.figures(),
            declared.files(),
            declared.gives().stream().toList())
        .flatMap(List::stream)
        .toArray(Declarable[]::new);
  }

  /** Builds the whole spec once. */
  @Setup
  public void build() throws IOException {
    MethodCatalogue catalogue =
        new MethodCatalogue(
            ServiceLoader.load(Method.class).stream()
                .map(provider -> new Overheard(provider.get()))
                .toList());
    try (Scratch scratch = new Scratch()) {
      BuildOutcome build =
          new BuildEngine()
              .build(
                  new SpecPlanner(catalogue).plan(Workloads.write(workload, 1, scratch.folder())),
                  ALL_CORES.threads(),
                  BuildMonitor.SILENT);
      StepOutcome step = build.step("timed").orElseThrow();
      if (!build.succeeded() || !step.caveats().isEmpty()) {
        throw new IllegalStateException(build.problems().toString());
      }
      timed = prepared.get(step.method());
    }
  }

  /** Checks and computes the step again. */
  @Benchmark
  public Result step() {
    return timed.get();
  }
}
