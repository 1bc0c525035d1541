package org.otolith.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.api.problem.Problem;
import org.otolith.engine.internal.run.BuildOutcome;
import org.otolith.engine.internal.run.CheckOutcome;
import org.otolith.engine.internal.run.CompletionState;
import org.otolith.language.testing.SpecBuilds;
import org.otolith.language.testing.TestFiles;

/** The independent calculations pin the examples more tightly than their papers do. */
class IndependentVpaTest {
  @TempDir Path folder;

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
            + TestFiles.ROOT.resolve("examples/" + example + ".assess")
            + "\"\ncheck "
            + result
            + " = csv(\""
            + OutsideData.file("cases/" + file)
            + "\", "
            + unit
            + ")"
            + (column == null ? "" : column)
            + " within 1e-9";
    BuildOutcome build =
        SpecBuilds.inMemory(Files.writeString(folder.resolve("tight.assess"), spec));
    assertThat(build.problems()).noneMatch(Problem::isError);
    assertThat(build.checks())
        .last()
        .extracting(CheckOutcome::state)
        .isEqualTo(CompletionState.DONE);
  }
}
