package org.otolith.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.engine.internal.method.Catalogue;
import org.otolith.engine.internal.plan.Plan;
import org.otolith.engine.internal.run.BuildMonitor;
import org.otolith.engine.internal.run.Engine;
import org.otolith.engine.internal.run.State;
import org.otolith.engine.internal.run.StepOutcome;
import org.otolith.language.internal.lowering.Planner;

/** Times a whole forecast step on North Sea plaice. releng/benchmark-forecast runs it. */
class ForecastBenchmark {
  private static final int RUNS = 10;

  @TempDir Path folder;

  /** The bootstrap is cached, and each run has another seed so that the forecast is not. */
  @ParameterizedTest
  @ValueSource(ints = {10, 100})
  void warm(int options) throws IOException {
    String blocks =
        IntStream.range(0, options)
            .mapToObj(
                i ->
                    "option '"
                        + i
                        + "' { "
                        + List.of(
                                "f = 0.1 + ",
                                "catch = 90000 + ",
                                "f = ices_rule(0.2, 560 kt, 210 kt)  max_increase = 0.2 + ",
                                "f_multiplier = 1 + ",
                                "ssb_next = 800000 + ")
                            .get(i % 5)
                        + i
                        + " / 1000 }")
            .collect(Collectors.joining("\n"));
    Engine engine = new Engine();
    double[] times = new double[2 * RUNS];
    for (int run = 0; run < times.length; run++) {
      Plan plan =
          new Planner(Catalogue.onClassPath())
              .plan(
                  Files.writeString(
                      folder.resolve("s.assess"),
                      "import '"
                          + Run.shared("specs/plaice.assess")
                          + "'\n"
                          + "bootstrap spread { of = fit  replicates = 1000 }\n"
                          + "stock_recruit sr { of = fit  curves = ricker }\n"
                          + "forecast timed { of = spread  recruitment = sr  years = 10 "
                          + " previous_tac = 112 kt  interim { f_multiplier = 1 }  monte_carlo {"
                          + " seed = "
                          + run
                          + " }\n"
                          + blocks
                          + " }"));
      StepOutcome outcome =
          engine
              .build(plan, Runtime.getRuntime().availableProcessors(), BuildMonitor.SILENT)
              .step("timed")
              .orElseThrow();
      assertThat(outcome.state()).isEqualTo(State.DONE);
      assertThat(outcome.result().orElseThrow().table("limits").orElseThrow().table().rowCount())
          .isEqualTo(12 * options);
      times[run] = outcome.time().toNanos() / 1e6;
    }
    Arrays.sort(times, RUNS, times.length);
    System.out.println(
        String.format(
            Locale.ROOT,
            "| %d | %.0f ms | %.0f ms |",
            options,
            times[RUNS + RUNS / 2],
            times[times.length - 1]));
  }
}
