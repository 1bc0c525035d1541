package org.otolith.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.data.internal.problem.Problem;
import org.otolith.engine.internal.run.Build;
import org.otolith.engine.internal.run.CheckOutcome;
import org.otolith.engine.internal.run.State;

/**
 * The examples carry their papers' figures as checks. The independent calculations pin them
 * tightly.
 */
class ExamplesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "scotian-shelf-cod/published, 3",
    "silver-hake/hake, 5",
    "single-cohort/cohort, 14",
    "simulated-xsa/simulated, 2",
    "simulated-xsa/tuning, 8",
    "simulated-xsa/uncertainty, 5",
    "simulated-xsa/without-vpa, 2",
    "georges-bank-scallop/scallop, 12",
    "greenland-halibut/halibut, 4",
    "simulated-two-stage/crab, 2",
    "simulated-predation/predation, 1",
    "scotian-shelf-cod/options, 10",
    "silver-hake/projection, 2",
    "simulated-xsa/to-advice, 5",
    "southern-gulf-cod/dynamic, 4",
    "simulated-xsa/with-logbooks, 6",
    "southern-gulf-cod/equilibrium, 3",
    "scotian-shelf-redfish/production, 4",
    "scotian-shelf-groundfish/groundfish, 4",
    "scotian-shelf-cod/production, 1"
  })
  void eachExampleAgreesWithItsSource(String example, int checks) {
    assertThat(
            Run.of("build", Run.ROOT.resolve("examples/" + example + ".assess"), "--out", folder)
                .succeeded()
                .out())
        .containsPattern("checks +" + checks + " passed\\R");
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
