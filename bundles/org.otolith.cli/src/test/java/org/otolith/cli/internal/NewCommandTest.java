package org.otolith.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NewCommandTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "north-sea-plaice-xsa/index.txt",
        "irish-sea-plaice-xsa/index.txt",
        "north-sea-haddock-xsa/hadividx.dat",
        "western-channel-plaice-xsa/PLE7EIND_L.DAT"
      })
  void aRealIndexGivesAnXsaThatConverges(String index) {
    Run.of("new", folder.resolve("My stock"), "--from", Run.shared("cases/" + index)).succeeded();
    assertThat(
            Run.inMemory(folder.resolve("My stock/My stock.assess"))
                .step("fit")
                .orElseThrow()
                .result()
                .orElseThrow()
                .status())
        .startsWith("converged");
  }

  @Test
  void withoutTuningOrMortalityTheGuessesAreMarked() throws IOException {
    Path data = Run.copyExample("simulated-xsa", folder).resolve("data");
    Files.delete(data.resolve("fleet.txt"));
    Files.delete(data.resolve("natmor.txt"));
    Run.of("new", folder.resolve("fit"), "--from", data.resolve("index.txt")).succeeded();
    Path spec = folder.resolve("fit/fit.assess");
    assertThat(spec)
        .content()
        .contains("\"../data/index.txt\"", "\n  source ")
        .containsPattern("natural_mortality = 0.2 +// GUESS")
        .containsPattern("terminal_f = 0.5 +// GUESS");
    assertThat(Run.inMemory(spec).succeeded()).isTrue();
  }

  @Test
  void aBlankStartBuildsAndIsNeverWrittenOver() throws IOException {
    Run.of("new", folder.resolve("cod")).succeeded();
    Path spec = folder.resolve("cod/cod.assess");
    assertThat(Run.inMemory(spec).problems()).isEmpty();
    Files.writeString(spec, "mine");
    assertThat(Run.of("new", folder.resolve("cod")).status()).isEqualTo(1);
    assertThat(spec).hasContent("mine");
  }

  @Test
  void aFileThatIsNoIndexLeavesNothingBehind() {
    Run run =
        Run.of(
            "new",
            folder.resolve("cod"),
            "--from",
            Run.ROOT.resolve("examples/simulated-xsa/data/canum.txt"));
    assertThat(run.err()).contains("canum.txt:1:1: error:", "not an index");
    assertThat(folder).isEmptyDirectory();
  }
}
