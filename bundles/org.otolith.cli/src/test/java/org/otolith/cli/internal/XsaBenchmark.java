package org.otolith.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.core.internal.fit.Estimate;
import org.otolith.core.internal.solve.Search;
import org.otolith.engine.internal.method.Catalogue;
import org.otolith.engine.internal.plan.Plan;
import org.otolith.engine.internal.run.Build;
import org.otolith.engine.internal.run.BuildMonitor;
import org.otolith.engine.internal.run.Engine;
import org.otolith.engine.internal.run.StepOutcome;
import org.otolith.language.internal.lowering.Planner;
import org.otolith.methods.internal.fit.AgeStructuredFit;

/**
 * Times XSA on North Sea plaice, alone and in the steps that repeat it. releng/benchmark-xsa runs
 * it.
 */
class XsaBenchmark {
  @TempDir Path folder;

  private Build build(Engine engine, String more) throws IOException {
    Plan plan =
        new Planner(Catalogue.onClassPath())
            .plan(
                Files.writeString(
                    folder.resolve("s.assess"),
                    "import '" + Run.shared("specs/plaice.assess") + "'\n" + more));
    Build build =
        engine.build(plan, Runtime.getRuntime().availableProcessors(), BuildMonitor.SILENT);
    assertThat(build.succeeded()).isTrue();
    return build;
  }

  /** The first half of the times warm the compiler. */
  private static void print(String work, double[] times) {
    int half = times.length / 2;
    Arrays.sort(times, half, times.length);
    System.out.println(
        String.format(
            Locale.ROOT,
            "| %s | %.1f ms | %.1f ms |",
            work,
            times[(half + times.length) / 2],
            times[times.length - 1]));
  }

  @Test
  void warm() throws IOException {
    AgeStructuredFit fit =
        (AgeStructuredFit)
            build(new Engine(), "")
                .step("fit")
                .orElseThrow()
                .result()
                .orElseThrow()
                .product()
                .orElseThrow();
    print(
        "One fit",
        IntStream.range(0, 2000)
            .mapToDouble(
                run -> {
                  long start = System.nanoTime();
                  Estimate estimate =
                      fit.assessment().estimator().fit(fit.assessment().data(), Search.THOROUGH);
                  double time = (System.nanoTime() - start) / 1e6;
                  assertThat(estimate.fault()).isEmpty();
                  return time;
                })
            .toArray());
    double[] peels = new double[100];
    for (int run = 0; run < peels.length; run++) {
      Build build = build(new Engine(), "retrospective timed { of = fit  peels = 5 }");
      peels[run] =
          Stream.of("fit", "timed")
                  .mapToLong(step -> build.step(step).orElseThrow().time().toNanos())
                  .sum()
              / 1e6;
    }
    print("Fit and five peels, as steps", peels);
    double[] refits = new double[6];
    for (int run = 0; run < refits.length; run++) {
      StepOutcome step =
          build(new Engine(), "bootstrap timed { of = fit  replicates = 1000 }")
              .step("timed")
              .orElseThrow();
      assertThat(step.result().orElseThrow().status()).isEqualTo("1000 replicates, none failed");
      refits[run] = step.time().toNanos() / 1e6;
    }
    print("1000 bootstrap refits, as a step", refits);
  }
}
