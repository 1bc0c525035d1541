package org.otolith.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.cli.internal.CommandRun;
import org.otolith.language.testing.SpecBuilds;
import org.otolith.language.testing.TestFiles;

/** Drafts and exports of the outside stocks. */
class RealStocksTest {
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
    CommandRun.of("new", folder.resolve("My stock"), "--from", OutsideData.file("cases/" + index))
        .succeeded();
    assertThat(
            SpecBuilds.inMemory(folder.resolve("My stock/My stock.assess"))
                .step("fit")
                .orElseThrow()
                .result()
                .orElseThrow()
                .status())
        .startsWith("converged");
  }

  @Test
  void aRealStockReadsBackEqual() throws IOException {
    Path real = OutsideData.file("cases/north-sea-plaice-xsa");
    Path out =
        build(
            "data t = lowestoft('"
                + real.resolve("fleet.txt")
                + "')\nstock s { source = lowestoft('"
                + real.resolve("index.txt")
                + "')  plus_group = 10  fbar = 2..6 }\n"
                + "xsa plain { stock = s  indices = t }\n"
                + "export_lowestoft files { stock = s  indices = t }");
    assertReadsBack(out, "plus_group = 10  fbar = 2..6");
  }

  private Path build(String text) throws IOException {
    Path spec = Files.writeString(folder.resolve("real.assess"), text);
    CommandRun.of("build", spec, "--xlsx", "--out", folder.resolve("out")).succeeded();
    return folder.resolve("out");
  }

  private void assertReadsBack(Path out, String stockSettings) throws IOException {
    Path again =
        Files.writeString(
            folder.resolve("again.assess"),
            "data wg = lowestoft('out/files/index.txt')\nstock s { source = wg "
                + stockSettings
                + " }\nxsa plain { stock = s  indices = wg.tuning }");
    CommandRun.of("build", again).succeeded();
    Map<String, String> first = TestFiles.contents(out.resolve("s"));
    first.keySet().removeIf(name -> !name.endsWith(".csv"));
    assertThat(first).hasSizeGreaterThan(5);
    assertThat(TestFiles.contents(folder.resolve("results/again/s"))).containsAllEntriesOf(first);
    assertThat(folder.resolve("results/again/plain/numbers.csv"))
        .hasSameBinaryContentAs(out.resolve("plain/numbers.csv"));
  }
}
