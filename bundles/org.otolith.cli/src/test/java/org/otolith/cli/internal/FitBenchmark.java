package org.otolith.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.engine.internal.method.Catalogue;
import org.otolith.engine.internal.plan.Plan;
import org.otolith.engine.internal.run.BuildMonitor;
import org.otolith.engine.internal.run.Engine;
import org.otolith.engine.internal.run.StepOutcome;
import org.otolith.language.internal.lowering.Planner;

/**
 * Times whole steps on North Sea plaice, with their tables and figures. releng/benchmark-fits runs
 * it.
 */
class FitBenchmark {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          adapt        | 200 |
          catch_at_age | 10  |
          catch_at_age | 10  | likelihood = fournier_archibald
          """)
  void warm(String method, int runs, String more) throws IOException {
    String step =
        method
            + " timed { stock = plaice  indices = tuning "
            + (more == null ? "" : more + " ")
            + "}";
    Plan plan =
        new Planner(Catalogue.onClassPath())
            .plan(
                Files.writeString(
                    folder.resolve("s.assess"),
                    "import '" + Run.shared("specs/plaice.assess") + "'\n" + step));
    double[] times =
        IntStream.range(0, 2 * runs)
            .mapToDouble(
                run -> {
                  StepOutcome outcome =
                      new Engine().build(plan, 1, BuildMonitor.SILENT).step("timed").orElseThrow();
                  assertThat(outcome.result().orElseThrow().status())
                      .isEqualTo("converged from 3 of 3 starts");
                  return outcome.time().toNanos() / 1e6;
                })
            .toArray();
    Arrays.sort(times, runs, times.length);
    System.out.println(
        String.format(
            Locale.ROOT,
            "| `%s` | %.0f ms | %.0f ms |",
            step,
            times[runs + runs / 2],
            times[times.length - 1]));
  }
}
