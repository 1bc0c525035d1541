package org.otolith.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.language.testing.TestFiles;

class CommandTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "bild x.assess",
        "build",
        "build x.assess --threads 0",
        "build x.assess --fast",
        "build x.assess --out=",
        "inspect",
        "methods xas",
        "build a/x.assess b/x.assess --out o"
      })
  void wrongUsageHasStatusTwo(String arguments) {
    CommandRun run =
        CommandRun.of((Object[]) (arguments.isEmpty() ? new String[0] : arguments.split(" ")));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).isNotBlank().doesNotContain("Exception");
  }

  @Test
  void aProblemIsShownWithItsPlaceAndItsLine() throws IOException {
    Path spec = Files.writeString(folder.resolve("s.assess"), "title 'x'\r\ndata d = 5 tons\r\n");
    CommandRun run = CommandRun.of("check", spec);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err().lines())
        .containsExactly(
            Terminal.name(spec) + ":2:12: error: unknown unit 'tons'; did you mean 'tonnes'?",
            "    data d = 5 tons",
            "               ^^^^");
  }

  @Test
  void checkingAndAMistypedNameWriteNothing() throws IOException {
    CommandRun.of("check", TestFiles.copyExample("silver-hake", folder).resolve("hake.assess"))
        .succeeded();
    assertThat(CommandRun.of("build", folder.resolve("hak.assess")).err())
        .contains("did you mean 'hake.assess'?");
    assertThat(folder.resolve("results")).doesNotExist();
  }

  @Test
  void severalSpecsEachGetAFolderAndOneFailureFailsTheRun() throws IOException {
    Path bad = Files.writeString(folder.resolve("bad.assess"), "check 1 = 2");
    Path good = Files.writeString(folder.resolve("good.assess"), "check 1 = 1");
    assertThat(CommandRun.of("build", bad, good, "--out", folder.resolve("o")).status())
        .isEqualTo(1);
    assertThat(folder.resolve("o/good/report.html")).content().contains("passed");
  }

  @Test
  void inspectPrintsPlainCsvAlone() throws IOException {
    Path csv =
        Files.writeString(folder.resolve("a.csv"), "Catch\nAge;1990;1991\n1;2,5;NA\n2+;4;5\n");
    assertThat(CommandRun.of("inspect", csv).succeeded().out())
        .isEqualTo("year,1,2+\n1990,2.5,4\n1991,,5\n");
    Path lowestoft =
        Files.writeString(folder.resolve("a.dat"), "M\n1 5\n1990 1991\n1 2\n2\n.3 .2\n");
    assertThat(CommandRun.of("inspect", lowestoft).succeeded().out())
        .isEqualTo("age,value\n1,0.3\n2,0.2\n");
  }

  @Test
  void methodsAreListedNameFirstAndExplained() {
    assertThat(CommandRun.of("methods").succeeded().out().lines().map(line -> line.split(" ")[0]))
        .contains("stock", "virtual_population", "vpa", "xsa");
    assertThat(CommandRun.of("methods", "xsa").succeeded().out())
        .contains("min_se = 0.3", "indices (required)", "Shepherd");
    assertThat(CommandRun.of("methods", "csv").succeeded().out())
        .contains("path (required)")
        .doesNotContain("Results");
  }

  @Test
  void aWatchedBuildShowsProgressAndThenClearsIt() {
    StringWriter err = new StringWriter();
    Main.run(
        new Terminal(new PrintWriter(new StringWriter()), new PrintWriter(err), true),
        "build",
        TestFiles.ROOT.resolve("examples/simulated-xsa/simulated.assess").toString(),
        "--out",
        folder.toString());
    // The two fits run side by side, so either may be named first.
    assertThat(err.toString()).containsPattern("running ([^\r]*, )?fit").endsWith(" \r");
  }
}
