package org.otolith.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.otolith.data.internal.problem.Problem;
import org.otolith.engine.internal.run.Build;
import org.otolith.engine.internal.run.CheckOutcome;
import org.otolith.engine.internal.run.State;

/**
 * The examples carry their papers' figures as checks. The independent calculations pin them
 * tightly.
 */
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

  @TempDir Path folder;

  static List<Path> examples() throws IOException {
    try (Stream<Path> files = Files.walk(Run.ROOT.resolve("examples"))) {
      return files.filter(file -> file.toString().endsWith(".assess")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void eachExampleBuildsAndPassesItsChecks(Path example) throws IOException {
    long written =
        Files.readAllLines(example).stream().filter(line -> line.startsWith("check ")).count();
    Run run = Run.of("build", example, "--out", folder).succeeded();

    // Those of an import come on top.
    assertThat(
            Pattern.compile("checks +(\\d+) passed\\R")
                .matcher(run.out())
                .results()
                .mapToLong(found -> Long.parseLong(found.group(1)))
                .sum())
        .isGreaterThanOrEqualTo(written);
    assertThat(run.err().contains("warning:"))
        .as(run.err())
        .isEqualTo(WARNED.stream().anyMatch(name -> example.endsWith(name + ".assess")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          scotian-shelf-cod/cod | fit.numbers      | halliday-1976-cod-vpa/computed-numbers.csv | unit = millions |
          scotian-shelf-cod/cod | fit.f            | halliday-1976-cod-vpa/computed-f.csv | unit = none |
          scotian-shelf-cod/cod | fit.summary.fbar | halliday-1976-cod-vpa/computed-summary.csv | unit = none | .mean_f_4plus
          silver-hake/hake      | fit.numbers      | doubleday-1976-silver-hake-vpa/computed-numbers.csv | unit = millions |
          silver-hake/hake      | fit.f            | doubleday-1976-silver-hake-vpa/computed-f.csv | unit = none |
          single-cohort/cohort  | gulland.numbers  | winters-1988-cohort-model/computed-vpa.csv | unit = fish | .n
          single-cohort/cohort  | gulland.f        | winters-1988-cohort-model/computed-vpa.csv | unit = none | .f
          single-cohort/cohort  | fry.z            | winters-1988-cohort-model/computed-virtual-population.csv | unit = none | .z_virtual
          single-cohort/cohort  | jones.numbers    | winters-1988-jones-vpa/computed-vpa.csv | unit = fish | .n
          single-cohort/cohort  | jones.f          | winters-1988-jones-vpa/computed-vpa.csv | unit = none | .f
          single-cohort/cohort  | pope.numbers     | winters-1988-cohort-analysis/computed-cohort-analysis.csv | unit = fish | .n
          single-cohort/cohort  | pope.f           | winters-1988-cohort-analysis/computed-cohort-analysis.csv | unit = none | .f
          """)
  void eachVpaMatchesAnIndependentCalculation(
      String example, String result, String file, String unit, String column) throws IOException {
    String spec =
        "import \""
            + Run.ROOT.resolve("examples/" + example + ".assess")
            + "\"\ncheck "
            + result
            + " = csv(\""
            + Run.shared("cases/" + file)
            + "\", "
            + unit
            + ")"
            + (column == null ? "" : column)
            + " within 1e-9";
    Build build = Run.inMemory(Files.writeString(folder.resolve("tight.assess"), spec));
    assertThat(build.problems()).noneMatch(Problem::isError);
    assertThat(build.checks()).last().extracting(CheckOutcome::state).isEqualTo(State.DONE);
  }

  @Test
  void theHakeOfAgeSixIn1972IsAnEmptyCell() throws IOException {
    Run.of("build", Run.ROOT.resolve("examples/silver-hake/hake.assess"), "--out", folder)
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
