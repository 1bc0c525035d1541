package org.otolith.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.language.testing.SpecBuilds;
import org.otolith.language.testing.TestFiles;

class NewCommandTest {
  @TempDir Path folder;

  @Test
  void withoutTuningOrMortalityTheGuessesAreMarked() throws IOException {
    Path data = TestFiles.copyExample("simulated-xsa", folder).resolve("data");
    Files.delete(data.resolve("fleet.txt"));
    Files.delete(data.resolve("natmor.txt"));
    CommandRun.of("new", folder.resolve("fit"), "--from", data.resolve("index.txt")).succeeded();
    Path spec = folder.resolve("fit/fit.assess");
    assertThat(spec)
        .content()
        .contains("\"../data/index.txt\"", "\n  source ")
        .containsPattern("natural_mortality = 0.2 +// GUESS")
        .containsPattern("terminal_f = 0.5 +// GUESS");
    assertThat(SpecBuilds.inMemory(spec).succeeded()).isTrue();
  }

  @Test
  void aBlankStartBuildsAndIsNeverWrittenOver() throws IOException {
    CommandRun.of("new", folder.resolve("cod")).succeeded();
    Path spec = folder.resolve("cod/cod.assess");
    assertThat(SpecBuilds.inMemory(spec).problems()).isEmpty();
    Files.writeString(spec, "mine");
    assertThat(CommandRun.of("new", folder.resolve("cod")).status()).isEqualTo(1);
    assertThat(spec).hasContent("mine");
  }

  @Test
  void aFileThatIsNoIndexLeavesNothingBehind() {
    CommandRun run =
        CommandRun.of(
            "new",
            folder.resolve("cod"),
            "--from",
            TestFiles.ROOT.resolve("examples/simulated-xsa/data/canum.txt"));
    assertThat(run.err()).contains("canum.txt:1:1: error:", "not an index");
    assertThat(folder).isEmptyDirectory();
  }
}
