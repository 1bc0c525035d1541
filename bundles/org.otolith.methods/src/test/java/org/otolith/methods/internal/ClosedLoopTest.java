package org.otolith.methods.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.otolith.api.problem.Problem;
import org.otolith.api.result.ResultTable;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.engine.internal.catalogue.MethodCatalogue;
import org.otolith.engine.internal.run.BuildEngine;
import org.otolith.engine.internal.run.BuildMonitor;
import org.otolith.language.internal.planning.SpecPlanner;
import org.otolith.language.testing.GeneratedSpec;
import org.otolith.language.testing.SpecBuilds;
import org.otolith.language.testing.TestFiles;

/** Simulations that make a fit again each year. */
class ClosedLoopTest extends GeneratedSpec {
  @Test
  void theResultsAreTheSameWithAnyNumberOfThreads() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("s.assess"),
            "import '"
                + TestFiles.ROOT.resolve("examples/simulated-xsa/simulated.assess")
                + "'\n"
                + "simulate s { of = fit recruitment = constant(70000, sigma = 0.5) years = 4"
                + " replicates = 7 assessment { refit = true catch_error = 0.1 } strategy 'r' { f ="
                + " ices_rule(0.3, 80 kt) } strategy 'c' { catch = [20000, 40000] } }");
    List<List<ResultTable>> all =
        Stream.of(1, 2, 5)
            .map(
                threads ->
                    new BuildEngine()
                        .build(
                            new SpecPlanner(MethodCatalogue.onClassPath()).plan(file),
                            threads,
                            BuildMonitor.SILENT)
                        .step("s")
                        .orElseThrow()
                        .result()
                        .orElseThrow()
                        .tables())
            .toList();
    List<List<List<Cell>>> cells =
        all.stream()
            .map(
                tables ->
                    tables.stream()
                        .flatMap(table -> table.table().columns().stream())
                        .map(Column::cells)
                        .toList())
            .toList();
    assertThat(cells.get(0)).isNotEmpty().isEqualTo(cells.get(1)).isEqualTo(cells.get(2));
  }

  /** Data that lie on a least-squares fit leave it where it was. */
  @Test
  void aClosedLoopWithExactDataFindsTheTruth() throws IOException {
    spec.add(
        "import '" + TestFiles.ROOT.resolve("examples/southern-gulf-cod/dynamic.assess") + "'");
    spec.add("import 'aged.assess'");
    Files.writeString(
        folder.resolve("aged.assess"),
        "data wg = lowestoft('"
            + TestFiles.ROOT.resolve("examples/simulated-xsa/data/index.txt")
            + "')\n"
            + "stock s { source = wg plus_group = 8 fbar = 3..6 }\n"
            + "xsa tuned { stock = s indices = wg.tuning q_plateau = 5 f_shrink_se = 1.5"
            + " f_shrink_ages = 2 }");
    String loop =
        " years = 6 replicates = 1 assessment { refit = true survey_error = 0 } strategy 'w' {"
            + " walter_tac = 0.2 }";
    String catches = "catch = cod.catch_t effort = cod.a_fishing_mortality";
    for (String fit :
        List.of(
            step("production", catches), step("production", catches + " method = effort_driven"))) {
      String run = step("simulate", "of = " + fit + loop);
      check(run + ".errors.error / 100%", "0 within absolute(1e-4)");
      check(run + ".failed_fits", "0");
    }
    // XSA shrinks towards past F, and must assume the newest recruits.
    String run = step("simulate", "of = tuned recruitment = 70000" + loop);
    check(run + ".errors.error / 100%", "0 within absolute(0.05)");
    check(run + ".fits", "6"); // Four more come with the example.
    assertAgrees(10);
  }

  @Test
  void aClosedLoopSaysWhatItCannotDo() throws IOException {
    spec.add("import '" + TestFiles.ROOT.resolve("examples/simulated-xsa/simulated.assess") + "'");
    String loop =
        " recruitment = 70000 years = 3 replicates = 2 assessment { refit = true } strategy 'w' {"
            + " walter_tac = 0.2 }";
    step(
        "simulate",
        "of = " + step("vpa", "stock = simulated terminal_f = 0.3 oldest_f = 0.3") + loop);
    step("simulate", "of = fit plus_group = false" + loop);
    step("simulate", "of = fit first_year = 2000" + loop);
    step(
        "simulate",
        "of = "
            + step(
                "xsa",
                "stock = simulated indices = wg.tuning q_plateau = 5 f_shrink_ages = 2"
                    + " max_iterations = 2")
            + loop);
    String messages =
        SpecBuilds.inMemory(Files.write(folder.resolve("s.assess"), spec)).problems().stream()
            .map(Problem::message)
            .collect(Collectors.joining("\n"));
    assertThat(messages)
        .contains(
            "no survey to go on with",
            "the fit's own ages and plus group",
            "remove first_year",
            "6 of 6 fits failed");
  }

  @Test
  void aClosedLoopCarriesOnWhatAFitAssumesByYear() throws IOException {
    spec.add(
        "data wg = lowestoft('"
            + TestFiles.ROOT.resolve("examples/simulated-xsa/data/index.txt")
            + "') stock s { source = wg plus_group = 8 fbar = 3..6 }");
    for (String fit :
        List.of(
            step(
                "catch_at_age",
                "stock = s indices = wg.tuning selection_plateau = 5 likelihood ="
                    + " fournier_archibald"),
            step("adapt", "stock = s indices = wg.tuning oldest_f = 0.4"),
            step("survivors", "stock = s indices = wg.tuning oldest_f = 0.4"),
            step("vpa", "stock = s tuning = laurec_shepherd(wg.tuning) oldest_f = 0.4"))) {
      check(
          step(
                  "simulate",
                  "of = "
                      + fit
                      + " recruitment = 70000 years = 3 replicates = 1 assessment { refit = true }"
                      + " strategy 'w' { walter_tac = 0.2 }")
              + ".failed_fits",
          "0");
    }
    assertAgrees(4);
  }
}
