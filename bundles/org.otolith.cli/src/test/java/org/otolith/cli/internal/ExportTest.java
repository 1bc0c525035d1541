package org.otolith.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What Otolith writes for other programs, read back. */
class ExportTest {
  @TempDir Path folder;
  private Path spec;

  @BeforeEach
  void copyExample() throws IOException {
    spec = Run.copyExample("simulated-xsa", folder).resolve("simulated.assess");
  }

  private Path build(String more) throws IOException {
    Files.writeString(spec, more, StandardOpenOption.APPEND);
    Run.of("build", spec, "--xlsx", "--out", folder.resolve("out")).succeeded();
    return folder.resolve("out");
  }

  private void assertReadsBack(Path out, String stockSettings) throws IOException {
    Path again =
        Files.writeString(
            folder.resolve("again.assess"),
            "data wg = lowestoft('out/files/index.txt')\nstock s { source = wg "
                + stockSettings
                + " }\nxsa plain { stock = s  indices = wg.tuning }");
    Run.of("build", again).succeeded();
    Map<String, String> first = ResultFolderTest.contents(out.resolve("s"));
    first.keySet().removeIf(name -> !name.endsWith(".csv"));
    assertThat(first).hasSizeGreaterThan(5);
    assertThat(ResultFolderTest.contents(folder.resolve("results/again/s")))
        .containsAllEntriesOf(first);
    assertThat(folder.resolve("results/again/plain/numbers.csv"))
        .hasSameBinaryContentAs(out.resolve("plain/numbers.csv"));
  }

  @Test
  void lowestoftFilesReadBackEqual() throws IOException {
    Path out =
        build(
            """
            stock s like simulated { plus_group = 7  natural_mortality = 1 / 3  fbar = 3..5 }
            xsa plain { stock = s  indices = wg.tuning }
            export_lowestoft files { stock = s  indices = wg.tuning }
            """);
    assertReadsBack(out, "plus_group = 7  fbar = 3..5");
  }

  @Test
  void aRealStockReadsBackEqual() throws IOException {
    Path real = Run.shared("cases/north-sea-plaice-xsa");
    Files.writeString(spec, "");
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

  @Test
  void theTableForFlrHoldsEachSlotByAgeAndYear() throws IOException {
    Path out = build("export_flr r { of = fit }");
    List<String> lines = Files.readAllLines(out.resolve("r/flstock.csv"));
    assertThat(lines.get(0)).isEqualTo("slot,age,year,data");
    assertThat(lines.stream().skip(1).map(line -> line.split(",")[0]).distinct())
        .containsExactlyInAnyOrder(
            "catch.n",
            "catch.wt",
            "catch",
            "stock.n",
            "stock.wt",
            "stock",
            "m",
            "mat",
            "harvest",
            "harvest.spwn",
            "m.spwn");
    for (Map.Entry<String, String> slot :
        Map.of("stock.n", "fit/numbers", "harvest", "fit/f", "mat", "simulated/maturity")
            .entrySet()) {
      for (String row :
          Files.readAllLines(out.resolve(slot.getValue() + ".csv")).stream().skip(1).toList()) {
        String[] cells = row.split(",");
        assertThat(lines)
            .contains(
                slot.getKey() + ",1," + cells[0] + "," + cells[1],
                slot.getKey() + ",8," + cells[0] + "," + cells[8]);
      }
    }
  }

  @Test
  void theWorkbookHoldsEachTableAsItsCsvFileDoes() throws IOException {
    Path out = build("");
    for (String table :
        List.of("fit/numbers", "fit/summary", "fit/residuals", "simulated/catch_numbers")) {
      assertThat(
              Run.of("inspect", out.resolve("results.xlsx"), "--sheet", table.replace('/', '.'))
                  .succeeded()
                  .out())
          .isEqualTo(Files.readString(out.resolve(table + ".csv")));
    }
    Run.of("build", spec, "--out", out).succeeded();
    assertThat(out.resolve("results.xlsx")).as("no workbook outlives its build").doesNotExist();
  }

  @Test
  void textStaysTextInEveryFile() throws IOException {
    String name = "=1+<script>alert(1)</script>";
    Path out =
        build(
            "xsa odd like fit { indices = fleet(wg.tuning[\"Spring survey\"], name = \""
                + name
                + "\")  max_iterations = 2 }\n"
                + "acknowledge \"did not converge\" because \"<img src=x onerror=alert(1)>\"");
    assertThat(out.resolve("odd/catchability.csv")).content().contains("\n'" + name + ",");
    assertThat(Run.of("inspect", out.resolve("odd/catchability.csv")).out())
        .isEqualTo(Files.readString(out.resolve("odd/catchability.csv")));
    assertThat(out.resolve("report.html"))
        .content()
        .contains("&lt;script&gt;", "&lt;img src")
        .doesNotContain("<script>alert", "<img");
    assertThat(out.resolve("odd/residuals.svg"))
        .content()
        .contains("&lt;script&gt;")
        .doesNotContain("<script");
    try (ZipFile zip = new ZipFile(out.resolve("results.xlsx").toFile())) {
      List<String> parts = new ArrayList<>();
      for (ZipEntry entry : Collections.list(zip.entries())) {
        parts.add(new String(zip.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8));
      }
      assertThat(parts)
          .anyMatch(part -> part.contains("=1+&lt;script"))
          .noneMatch(part -> part.contains("<f>"));
    }
  }
}
