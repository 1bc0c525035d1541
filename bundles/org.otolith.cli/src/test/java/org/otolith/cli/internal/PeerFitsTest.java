package org.otolith.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.data.internal.problem.Severity;
import org.otolith.engine.internal.method.Catalogue;
import org.otolith.engine.internal.run.Build;
import org.otolith.engine.internal.run.BuildMonitor;
import org.otolith.engine.internal.run.Engine;
import org.otolith.engine.internal.run.State;
import org.otolith.language.internal.lowering.Planner;

/**
 * The steps of the fixed diagnostics spec on North Sea plaice, and its least squares against
 * releng/peers/fits.
 */
class PeerFitsTest {
  @TempDir Path folder;

  @Test
  void theFixedSpecBuildsAsItStands() throws IOException {
    assertThat(
            Run.of("build", Run.shared("specs/plaice-diagnostics.assess"), "--out", folder)
                .succeeded()
                .out())
        .contains("2 passed", "1000 replicates, none failed", "compared in years 2012..2016");
    assertThat(Files.readAllLines(folder.resolve("spread/summary.csv")))
        .hasSize(62)
        .startsWith(
            "year,ssb_low,ssb_median,ssb_high,fbar_low,fbar_median,fbar_high,recruits_low,recruits_median,recruits_high");
  }

  @Test
  void adaptAndCatchAtAgeMatchSciPy() throws IOException {
    List<String> checks =
        Files.readAllLines(Run.ROOT.resolve("bundles/org.otolith.cli/src/test/peer-fits.csv"))
            .stream()
            .skip(2)
            .map(line -> line.split(","))
            .map(
                row ->
                    "check " + row[0] + "_fit." + result(row[1]) + " = " + row[2] + " within 1e-6")
            .toList();
    Build build =
        Run.inMemory(
            Files.writeString(
                folder.resolve("s.assess"),
                "import '"
                    + Run.shared("specs/plaice.assess")
                    + "'\n"
                    + """
                    adapt adapt_fit { stock = plaice  indices = tuning }
                    catch_at_age doubleday_fit { stock = plaice  indices = tuning }
                    catch_at_age fournier_archibald_fit like doubleday_fit { likelihood = fournier_archibald }
                    """
                    + String.join("\n", checks)));
    assertThat(build.problems()).noneMatch(problem -> problem.severity() != Severity.NOTE);
    assertThat(build.checks())
        .hasSizeGreaterThan(50)
        .allMatch(check -> check.state() == State.DONE);
  }

  private static String result(String quantity) {
    return switch (quantity) {
      case "n" -> "observations";
      case "p" -> "parameters";
      case "rss" -> quantity;
      default ->
          quantity.matches(".*_\\d+")
              ? quantity.replaceFirst("(.*)_(\\d+)", "survivors.$1[$2]")
              : (quantity.endsWith("_cv") ? "limits." : "summary.") + quantity + "[2017]";
    };
  }

  @Test
  void replicatesDoNotDependOnTheThreads() throws IOException {
    Path spec = Run.copyExample("simulated-xsa", folder).resolve("uncertainty.assess");
    Run.of("build", spec, "--threads", 1, "--out", folder.resolve("one")).succeeded();
    Run.of("build", spec, "--threads", 3, "--out", folder.resolve("three")).succeeded();
    assertThat(ResultFolderTest.contents(folder.resolve("one")))
        .containsKey("spread/survivors.csv")
        .isEqualTo(ResultFolderTest.contents(folder.resolve("three")));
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
    Engine engine = new Engine();
    Planner planner = new Planner(Catalogue.onClassPath());
    assertThat(engine.build(planner.plan(spec), 1, BuildMonitor.SILENT).problems()).isEmpty();
    assertThat(
            engine
                .build(planner.plan(spec), 1, BuildMonitor.SILENT)
                .step("on_k")
                .orElseThrow()
                .state())
        .isEqualTo(State.CACHED);
    Run.edit(spec, "0.5 * k", "0.5 / k");
    Run.edit(spec, "] = 1\n", "] = 0.25\n");
    assertThat(engine.build(planner.plan(spec), 1, BuildMonitor.SILENT).problems()).isEmpty();
  }
}
