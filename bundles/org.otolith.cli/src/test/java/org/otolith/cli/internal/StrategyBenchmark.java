package org.otolith.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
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

/** Times whole simulate steps. releng/benchmark-strategies runs it. */
class StrategyBenchmark {
  private static final int RUNS = 3;

  @TempDir Path folder;

  /** Both run in the same small heap, which the script sets. */
  @ParameterizedTest
  @ValueSource(ints = {200, 800})
  void fortyValuesOfF(int years) throws IOException {
    String levels =
        IntStream.rangeClosed(1, 40).mapToObj(i -> i + " / 50").collect(Collectors.joining(", "));
    time(
        "40 F x 1,000 x " + years + " years",
        years == 200 ? RUNS : 1,
        "simulate timed { ages = 1..10 plus_group = true natural_mortality = 0.2 weight = [0.1,"
            + " 0.4, 0.9, 1.5, 2.2, 3, 3.7, 4.3, 4.8, 5.5] selection = [1 = 0.1, 2 = 0.5, 3..10 ="
            + " 1] maturity = [1..2 = 0, 3 = 0.5, 4..10 = 1] f_before_spawning = 0.2 numbers ="
            + " at_equilibrium(0.3, 100000) recruitment = beverton_holt(120000, 10000, sigma = 0.6)"
            + " b_lim = 30 kt collapse = 0 replicates = 1000 years = "
            + years
            + " strategy 'F' { f = ["
            + levels
            + "] } }");
  }

  @Test
  void xsaInTheLoop() throws IOException {
    time(
        "XSA x 100 x 20 years",
        RUNS,
        "import '"
            + Run.ROOT.resolve("examples/simulated-xsa/simulated.assess")
            + "'\n"
            + "stock_recruit sr { of = spring_only use = segmented }\n"
            + "simulate timed { of = spring_only recruitment = sr years = 20 replicates = 100"
            + " assessment { refit = true lag = 1 } strategy 'rule' { f = ices_rule(0.3, 60 kt) }"
            + " }");
  }

  private void time(String name, int runs, String spec) throws IOException {
    Plan plan =
        new Planner(Catalogue.onClassPath())
            .plan(Files.writeString(folder.resolve("s.assess"), spec));
    List<String> times = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      StepOutcome outcome =
          new Engine().build(plan, 2, BuildMonitor.SILENT).step("timed").orElseThrow();
      assertThat(outcome.state()).isEqualTo(State.DONE);
      times.add(outcome.time().toMillis() + " ms");
    }
    System.out.println("| " + name + " | " + String.join(", ", times) + " |");
  }
}
