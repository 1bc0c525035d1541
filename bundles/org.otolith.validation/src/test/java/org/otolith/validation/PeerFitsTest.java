package org.otolith.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.problem.Severity;
import org.otolith.cli.internal.CommandRun;
import org.otolith.engine.internal.run.BuildOutcome;
import org.otolith.engine.internal.run.CompletionState;
import org.otolith.language.testing.SpecBuilds;
import org.otolith.language.testing.TestFiles;

/**
 * The steps of the fixed diagnostics spec on North Sea plaice, and its least squares against
 * releng/peers/fits.
 */
class PeerFitsTest {
  @TempDir Path folder;

  @Test
  void theFixedSpecBuildsAsItStands() throws IOException {
    assertThat(
            CommandRun.of(
                    "build", OutsideData.file("specs/plaice-diagnostics.assess"), "--out", folder)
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
        Files.readAllLines(
                TestFiles.ROOT.resolve("bundles/org.otolith.validation/src/test/peer-fits.csv"))
            .stream()
            .skip(2)
            .map(line -> line.split(","))
            .map(
                row ->
                    "check " + row[0] + "_fit." + result(row[1]) + " = " + row[2] + " within 1e-6")
            .toList();
    BuildOutcome build =
        SpecBuilds.inMemory(
            Files.writeString(
                folder.resolve("s.assess"),
                "import '"
                    + OutsideData.file("specs/plaice.assess")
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
        .allMatch(check -> check.state() == CompletionState.DONE);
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
}
