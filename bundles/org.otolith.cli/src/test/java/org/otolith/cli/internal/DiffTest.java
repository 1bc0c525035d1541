package org.otolith.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiffTest {
  private static final String SPEC =
      """
      stock s { catch_numbers = csv("c.csv")  natural_mortality = 0 }
      virtual_population v { stock = s }
      """;
  @TempDir Path folder;

  private Path build(String name, String spec, String lastYear) throws IOException {
    Files.writeString(folder.resolve("c.csv"), "year,1,2\n1990,100,50\n" + lastYear);
    CommandRun.of(
        "build",
        Files.writeString(folder.resolve("s.assess"), spec),
        "--out",
        folder.resolve(name));
    return folder.resolve(name);
  }

  @Test
  void commentsAndSpacingChangeNoSetting() throws IOException {
    Path before = build("a", SPEC, "1991,80,40");
    CommandRun.of("diff", "--exit-code", before, build("same", SPEC, "1991,80,40")).succeeded();
    Path after = build("b", "// mine\n" + SPEC.replace(" = ", "="), "1991,80,40");
    assertThat(CommandRun.of("diff", before, after).succeeded().out())
        .contains(
            "s.assess: changed", "Settings: the same", "Results: 8 files with the same numbers");
  }

  @Test
  void inputsSettingsAndResultsAreEachNamed() throws IOException {
    Path before = build("a", SPEC, "1991,80,40");
    Path after =
        build(
            "b",
            SPEC.replace("= 0 ", "= 0.2 ") + "stock other like s {}",
            "1991,80,50\n1992,70,30");
    assertThat(CommandRun.of("diff", before, after).succeeded().out())
        .contains(
            "c.csv: changed",
            "s.natural_mortality: 0 -> 0.2",
            "step other: added",
            "s/catch_numbers.csv",
            "rows added: year 1992",
            "1 of 4 differs, at year 1991, age 2: 40 -> 50 (+25");
    assertThat(CommandRun.of("diff", "--exit-code", before, after).status()).isEqualTo(1);
  }

  @Test
  void aToleranceHidesOnlySmallChanges() throws IOException {
    Path before = build("a", SPEC, "1991,80,40");
    Path after = build("b", SPEC, "1991,80.001,50");
    assertThat(CommandRun.of("diff", before, after).out()).contains("2 of 4 differ");
    assertThat(CommandRun.of("diff", before, after, "--tolerance", "1e-4").out())
        .contains("1 of 4 differs")
        .doesNotContain("80.001");
  }

  @Test
  void aFailedBuildAndAForeignFolderAreSaidToBeSo() throws IOException {
    Path good = build("a", SPEC, "1991,80,40");
    assertThat(CommandRun.of("diff", good, build("b", SPEC, "1991,8O,40")).out())
        .contains("built -> failed");
    CommandRun foreign = CommandRun.of("diff", good, folder);
    assertThat(foreign.status()).isEqualTo(1);
    assertThat(foreign.err()).contains("manifest.json").doesNotContain("Exception");
  }
}
