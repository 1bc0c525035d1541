package org.otolith.methods.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.table.Table;
import org.otolith.engine.internal.catalogue.MethodCatalogue;
import org.otolith.engine.internal.plan.BuildPlan;
import org.otolith.engine.internal.run.BuildEngine;
import org.otolith.engine.internal.run.BuildMonitor;
import org.otolith.engine.internal.run.CompletionState;
import org.otolith.language.internal.planning.SpecPlanner;
import org.otolith.language.testing.TestFiles;

/** A result depends on its settings, and not on the threads or on an earlier build. */
class RerunTest {
  @TempDir Path folder;

  @Test
  void monteCarloDoesNotDependOnTheThreads() throws IOException {
    BuildPlan plan =
        new SpecPlanner(MethodCatalogue.onClassPath())
            .plan(
                Files.writeString(
                    TestFiles.copyExample("simulated-xsa", folder).resolve("a.assess"),
                    "import 'simulated.assess'\n"
                        + "forecast advice { of = fit  years = 3  recruitment ="
                        + " geometric_mean(1995..2020)  standard_options = true  monte_carlo {"
                        + " numbers_cv = 0.2  autocorrelation = 0.5 } }"));
    IntFunction<Table> limits =
        threads ->
            new BuildEngine()
                .build(plan, threads, BuildMonitor.SILENT)
                .step("advice")
                .orElseThrow()
                .result()
                .orElseThrow()
                .table("limits")
                .orElseThrow()
                .table();
    assertThat(limits.apply(4)).isEqualTo(limits.apply(1));
  }

  @Test
  void aSensitivityIsRunAgainWhenOnlyTheWayToItsValueChanges() throws IOException {
    Path spec =
        Files.writeString(
            folder.resolve("s.assess"),
            """
            data k = 1
            stock s { catch_numbers = [1 = 10, 2 = 20]  natural_mortality = 0.2  fbar = 2 }
            vpa v { stock = s  terminal_f = 0.5 * k }
            sensitivity on_k { of = v  setting = "k"  values = [2] }
            check on_k.profile[2, "fbar_ages_2_2"] = 1
            """);
    BuildEngine engine = new BuildEngine();
    SpecPlanner planner = new SpecPlanner(MethodCatalogue.onClassPath());
    assertThat(engine.build(planner.plan(spec), 1, BuildMonitor.SILENT).problems()).isEmpty();
    assertThat(
            engine
                .build(planner.plan(spec), 1, BuildMonitor.SILENT)
                .step("on_k")
                .orElseThrow()
                .state())
        .isEqualTo(CompletionState.CACHED);
    TestFiles.edit(spec, "0.5 * k", "0.5 / k");
    TestFiles.edit(spec, "] = 1\n", "] = 0.25\n");
    assertThat(engine.build(planner.plan(spec), 1, BuildMonitor.SILENT).problems()).isEmpty();
  }
}
