package org.otolith.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.language.testing.TestFiles;

/** What a build prints, and what it leaves when its process is killed. */
class BuildCommandTest {
  @TempDir Path folder;

  @Test
  void theStepsOfANamedImportHaveFoldersOfTheirOwn() throws IOException {
    String stock = "stock cod { catch_numbers = [1 = 10, 2 = 20] }\n";
    Files.writeString(folder.resolve("earlier.assess"), stock);
    Path both =
        Files.writeString(
            folder.resolve("both.assess"), "import 'earlier.assess' as old\n" + stock);
    Path out = folder.resolve("both");
    CommandRun.of("build", both, "--out", out, "--xlsx").succeeded();
    CommandRun.of("build", both, "--out", out).succeeded();
    assertThat(out.resolve("old.cod/catch_numbers.csv"))
        .hasSameBinaryContentAs(out.resolve("cod/catch_numbers.csv"));
    CommandRun.of("diff", out, out).succeeded();
  }

  private Path spec;
  private Path out;

  @BeforeEach
  void copyExample() throws IOException {
    spec = TestFiles.copyExample("single-cohort", folder).resolve("mine.assess");
    Files.writeString(folder.resolve("c.csv"), "year,1,2\n1990,100,50\n1991,80,40\n");
    Files.writeString(
        spec,
        "stock s { catch_numbers = csv('c.csv')  natural_mortality = 0.2 }\n"
            + "vpa fit { stock = s  terminal_f = 0.5 }");
    out = folder.resolve("out");
  }

  @Test
  void aKilledBuildLeavesEachFileWhole() throws IOException, InterruptedException {
    CommandRun.of("build", spec, "--out", out).succeeded();
    Map<String, String> before = TestFiles.contents(out);
    TestFiles.edit(spec, "0.5", "0.6");
    CommandRun.of("build", spec, "--out", folder.resolve("whole")).succeeded();
    Map<String, String> after = TestFiles.contents(folder.resolve("whole"));
    Process build =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "build",
                spec.toString(),
                "--out",
                out.toString())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    while (build.isAlive() && !Files.exists(out.resolve(".otolith-partial/0"))) {
      Thread.onSpinWait();
    }
    build.destroyForcibly().waitFor();
    assertThat(folder.resolve("log")).content().doesNotContain("Error", "Exception");
    Map<String, String> left = TestFiles.contents(out);
    before.forEach(
        (name, text) -> {
          if (!name.equals("manifest.json")) {
            assertThat(left.get(name)).as(name).isIn(text, after.get(name));
          }
        });
    CommandRun.of("build", spec, "--out", out).succeeded();
    assertThat(TestFiles.contents(out)).isEqualTo(after);
  }

  @Test
  void aFitThatDidNotConvergeSaysSoEverywhere() throws IOException {
    Path simulated =
        TestFiles.copyExample("simulated-xsa", folder.resolve("x")).resolve("simulated.assess");
    Files.writeString(
        simulated, "xsa early like fit { max_iterations = 4 }", StandardOpenOption.APPEND);
    CommandRun run = CommandRun.of("build", simulated, "--out", out).succeeded();
    Map<String, String> files = TestFiles.contents(out);
    assertThat(
            List.of(
                run.out(),
                run.err(),
                files.get("report.html"),
                files.get("manifest.json"),
                files.get("early/ssb.svg")))
        .allMatch(text -> text.contains("did not converge"));
    assertThat(files.get("early/values.csv"))
        .isEqualTo("name,value\nconverged,false\niterations,4\n");
    assertThat(files.get("fit/ssb.svg")).doesNotContain("did not converge");
    assertThat(files.get("fit/f.csv")).startsWith("year,1,2,3,4,5,6,7,8+\n");
  }

  @ParameterizedTest
  @CsvSource({"cod.assess, vpa fit {, vpa fit {{", "data/catch-at-age.csv, 7016, 7O16"})
  void aBrokenBuildFailsAndQuotesTheFault(String file, String good, String bad) throws IOException {
    Path example = TestFiles.copyExample("scotian-shelf-cod", folder.resolve("cod"));
    TestFiles.edit(example.resolve(file), good, bad);
    CommandRun broken = CommandRun.of("build", example.resolve("cod.assess"));
    assertThat(broken.status()).isEqualTo(1);
    assertThat(broken.err())
        .containsPattern(Path.of(file).getFileName() + ":\\d+:\\d+: error: ")
        .contains(bad)
        .doesNotContain("Exception");
  }
}
