package org.otolith.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.language.testing.TestFiles;

/** What a build leaves unread, covers or replaces is told to the user. */
class QuietLossesTest {
  private static final String ONE_YEAR = "\n1990 1990\n1 2\n1\n";

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void aFileThatGoesUnreadInASamFolderGetsANote() throws IOException {
    write("cod_cn.dat", "title\n1 2" + ONE_YEAR + "10 20\n");
    write("cod_maturity.dat", "title\n1 6" + ONE_YEAR + "0 1\n");
    write("notes.txt", "Nothing to read.\n");
    assertThat(CommandRun.of("inspect", folder).succeeded().err())
        .contains("cod_maturity.dat is not read")
        .doesNotContain("notes.txt");
  }

  @Test
  void aQuantityThatAnIndexLacksGetsANote() throws IOException {
    write("ln.txt", "title\n1 2" + ONE_YEAR + "10 20\n");
    write("old.txt", "title\n1 2" + ONE_YEAR + "10 21\n");
    write("dn.txt", "title\n1 22" + ONE_YEAR + "1 2\n");
    assertThat(CommandRun.of("inspect", write("index.txt", "title\n1\nln.txt\n")).succeeded().err())
        .contains("dn.txt lies beside this index and holds discards_numbers")
        .doesNotContain("old.txt");
  }

  @Test
  void inspectShowsAnInterCatchFileWithItsCategoryAndUnit() throws IOException {
    CommandRun run =
        CommandRun.of(
                "inspect",
                write(
                    "canum.txt",
                    "Catch category:Discards\nabc\n1 2"
                        + ONE_YEAR
                        + "in numbers\n412,153.081 1,474\n"))
            .succeeded();
    assertThat(run.out()).contains("1990,412.153081,1.474");
    assertThat(run.err()).contains("category Discards", "thousands");
  }

  @Test
  void anotherSpecInAUsedFolderGetsANote() throws IOException {
    Path first = write("first.assess", "check 1 = 1");
    Path out = folder.resolve("out");
    CommandRun.of("build", first, "--out", out).succeeded();
    assertThat(CommandRun.of("build", first, "--out", out).succeeded().err()).isEmpty();
    assertThat(
            CommandRun.of("build", write("second.assess", "check 2 = 2"), "--out", out)
                .succeeded()
                .err())
        .contains("note: ", "held the results of first.assess");
  }

  @Test
  void theReportListsEachPeelThatAnAcknowledgementCovers() throws IOException {
    Path spec =
        Files.writeString(
            TestFiles.copyExample("simulated-xsa", folder).resolve("a.assess"),
            """
            import "simulated.assess"
            xsa slow like fit { max_iterations = 2 }
            retrospective r { of = slow  peels = 3 }
            acknowledge "failed-refit: 2023" because "by code"
            acknowledge "the fit up to 2022 did not converge" because "by words"
            acknowledge "did not converge" because "all others"
            """);
    assertThat(CommandRun.of("build", spec, "--out", folder.resolve("out")).succeeded().err())
        .doesNotContain("unused-acknowledgement", "no warning h");
    assertThat(folder.resolve("out/report.html"))
        .content()
        .containsPattern("in peel 1, the fit up to 2023 .*Reason:</b> by code")
        .containsPattern("in peel 2, the fit up to 2022 .*Reason:</b> by words")
        .containsPattern("in peel 3, the fit up to 2021 .*Reason:</b> all others");
  }
}
