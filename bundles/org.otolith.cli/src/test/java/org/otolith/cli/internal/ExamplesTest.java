package org.otolith.cli.internal;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.otolith.engine.internal.plan.BuildPlan;
import org.otolith.language.testing.TestFiles;

/** The examples carry their papers' figures as checks. */
class ExamplesTest {
  /** These keep a published method where its assumptions fail, and show the warning. */
  private static final List<String> WARNED =
      List.of(
          "scotian-shelf-cod/cod",
          "scotian-shelf-cod/options",
          "scotian-shelf-cod/production",
          "scotian-shelf-cod/published",
          "scotian-shelf-groundfish/groundfish",
          "scotian-shelf-redfish/production",
          "southern-gulf-cod/equilibrium");

  /** With those of any import, so that no check can go missing unseen. */
  private static final Map<String, Integer> CHECKS =
      Map.ofEntries(
          entry("atlantic-mackerel/quotas", 8),
          entry("cod-survey-4vn/survey", 7),
          entry("fluctuating-production/effort", 5),
          entry("georges-bank-scallop/scallop", 12),
          entry("greenland-halibut/halibut", 4),
          entry("labrador-cod-redfish/joint-quotas", 6),
          entry("pilchard-anchovy/interaction", 7),
          entry("scotian-shelf-cod/cod", 0),
          entry("scotian-shelf-cod/growth-and-mortality", 6),
          entry("scotian-shelf-cod/options", 10),
          entry("scotian-shelf-cod/production", 1),
          entry("scotian-shelf-cod/published", 3),
          entry("scotian-shelf-groundfish/groundfish", 4),
          entry("scotian-shelf-redfish/production", 4),
          entry("silver-hake/hake", 5),
          entry("silver-hake/life-history", 5),
          entry("silver-hake/projection", 2),
          entry("simulated-predation/predation", 1),
          entry("simulated-raw-data/raw-to-advice", 3),
          entry("simulated-two-stage/crab", 2),
          entry("simulated-xsa/simulated", 2),
          entry("simulated-xsa/to-advice", 5),
          entry("simulated-xsa/tuning", 8),
          entry("simulated-xsa/uncertainty", 5),
          entry("simulated-xsa/weighed-and-aged", 4),
          entry("simulated-xsa/with-feedback", 4),
          entry("simulated-xsa/with-logbooks", 6),
          entry("simulated-xsa/without-vpa", 2),
          entry("single-cohort/cohort", 14),
          entry("southern-gulf-cod/dynamic", 4),
          entry("southern-gulf-cod/equilibrium", 3),
          entry("southern-gulf-cod/strategies", 4),
          entry("two-species-schaefer/shared-effort", 5));

  @TempDir Path folder;

  static List<Path> examples() throws IOException {
    try (Stream<Path> files = Files.walk(TestFiles.ROOT.resolve("examples"))) {
      // The example of a plug-in builds only with its jar.
      return files
          .filter(file -> file.toString().endsWith(".assess"))
          .filter(file -> !file.startsWith(TestFiles.ROOT.resolve("examples/plug-in")))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void eachExampleBuildsAndPassesItsChecks(Path example) throws IOException {
    String name = example.getParent().getFileName() + "/" + BuildPlan.nameOf(example);
    int checks = Objects.requireNonNull(CHECKS.get(name), "add " + name + " to CHECKS");
    CommandRun run = CommandRun.of("build", example, "--out", folder).succeeded();

    assertThat(
            Pattern.compile("(?m)^  checks +(.*)")
                .matcher(run.out())
                .results()
                .map(line -> line.group(1)))
        .isEqualTo(checks == 0 ? List.of() : List.of(checks + " passed"));
    assertThat(run.err().contains("warning:")).as(run.err()).isEqualTo(WARNED.contains(name));
  }

  @Test
  void theHakeOfAgeSixIn1972IsAnEmptyCell() throws IOException {
    CommandRun.of(
            "build", TestFiles.ROOT.resolve("examples/silver-hake/hake.assess"), "--out", folder)
        .succeeded();
    for (String table : List.of("numbers", "f")) {
      assertThat(Files.readAllLines(folder.resolve("fit/" + table + ".csv")))
          .filteredOn(line -> line.endsWith(","))
          .singleElement()
          .asString()
          .startsWith("1972,");
    }
  }
}
