package org.otolith.report.internal.folder;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.internal.problem.InputSizeLimit;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.Problems;
import org.otolith.api.table.Table;
import org.otolith.data.internal.csv.CsvReader;
import org.otolith.data.internal.layout.TableLayout;
import org.otolith.data.internal.layout.TableOptions;
import org.otolith.data.internal.text.InputFiles;
import org.otolith.data.internal.text.TextFile;
import org.otolith.data.internal.xlsx.CellRange;
import org.otolith.data.internal.xlsx.XlsxReader;
import org.otolith.language.testing.TestFiles;

/** What Otolith writes for other programs, read back. */
class ExportedFilesTest {
  private static final TableOptions NO_OPTIONS =
      new TableOptions(Optional.empty(), Set.of(), Optional.empty(), Map.of());

  @TempDir Path folder;
  private Path spec;

  @BeforeEach
  void copyExample() throws IOException {
    spec = TestFiles.copyExample("simulated-xsa", folder).resolve("simulated.assess");
  }

  private Path build(String more) throws IOException {
    Files.writeString(spec, more, StandardOpenOption.APPEND);
    PublishedBuild.withWorkbook(spec, folder.resolve("out")).succeeded();
    return folder.resolve("out");
  }

  private void assertReadsBack(Path out, String stockSettings) throws IOException {
    Path again =
        Files.writeString(
            folder.resolve("again.assess"),
            "data wg = lowestoft('out/files/index.txt')\nstock s { source = wg "
                + stockSettings
                + " }\nxsa plain { stock = s  indices = wg.tuning }");
    PublishedBuild.of(again).succeeded();
    Map<String, String> first = TestFiles.contents(out.resolve("s"));
    first.keySet().removeIf(name -> !name.endsWith(".csv"));
    assertThat(first).hasSizeGreaterThan(5);
    assertThat(TestFiles.contents(folder.resolve("results/again/s"))).containsAllEntriesOf(first);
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
  void missingValuesAndDiscardsAreWrittenAsFlrReadsThem() throws IOException {
    Map<String, String> files =
        Map.of(
            "ln",
            "1 2\n1990 1991\n1 3\n1\n100 50 10\n80 40 20",
            "lw",
            "1 3\n1990 1991\n1 3\n1\n1 2 5\n1 2 5",
            "dn",
            "1 22\n1990 1991\n1 3\n1\n20 0 0\n10 0 0",
            "dw",
            "1 23\n1990 1991\n1 3\n1\n0.5 0 0\n0.5 0 0",
            "sw",
            "1 4\n1990 1991\n1 2\n1\n-1 2\n1 2");
    for (Map.Entry<String, String> file : files.entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), "title\n" + file.getValue());
    }
    Files.writeString(folder.resolve("parts"), "title\n1\nln\nlw\ndn\ndw\nsw\n");
    Path out =
        build(
            """
            stock s { source = lowestoft("parts")  plus_group = 2  natural_mortality = 0.2 }
            export_lowestoft files { stock = s }
            vpa v { stock = s  terminal_f = 0.5  oldest_f = 0.5 }
            export_flr r { of = v }
            """);
    assertThat(out.resolve("files/canum.txt"))
        .content()
        .contains("\n1\t25\n", "\n120\t60\n90\t60\n");
    assertThat(out.resolve("files/lanum.txt"))
        .content()
        .contains("\n1\t2\n1990", "\n100\t60\n80\t60\n");
    assertThat(out.resolve("files/wela.txt")).content().endsWith("\n1\t2.5\n1\t3\n");
    assertThat(out.resolve("files/diton.txt"))
        .content()
        .contains("\n1\t21\n")
        .endsWith("\n10\n5\n");
    assertThat(out.resolve("files/west.txt")).content().contains("\nNA\t2\n");
    assertThat(out.resolve("files/fprop.txt"))
        .content()
        .contains("\n1\t7\n")
        .endsWith("\n0\t0\n0\t0\n");
    assertThat(out.resolve("r/flstock.csv"))
        .content()
        .contains("\nlandings,all,1990,250\n", "\ndiscards.n,1,1991,10\n");
    Path again =
        Files.writeString(
            folder.resolve("again.assess"),
            "stock s { source = lowestoft('out/files/index.txt')  plus_group = 2 }");
    PublishedBuild.of(again).succeeded();
    assertThat(folder.resolve("results/again/s/totals.csv"))
        .content()
        .contains("1990,180,250,260,260,1\n", "1991,150,260,265,265,1\n");
    for (String table : List.of("catch_numbers.csv", "stock_weight.csv")) {
      assertThat(folder.resolve("results/again/s/" + table))
          .hasSameTextualContentAs(out.resolve("s/" + table));
    }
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
      assertThat(sheetAsCsv(out.resolve("results.xlsx"), table.replace('/', '.')))
          .isEqualTo(Files.readString(out.resolve(table + ".csv")));
    }
    PublishedBuild.of(spec, out).succeeded();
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
    assertThat(readAndWrittenAgain(out.resolve("odd/catchability.csv")))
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

  private static String sheetAsCsv(Path book, String sheet) {
    Place start = Place.startOf(book);
    Problems problems = new Problems();
    return asCsv(
        new XlsxReader(Optional.of(sheet), start, CellRange.ALL, NO_OPTIONS)
            .read(book, start, new InputFiles(), problems)
            .table(),
        problems);
  }

  private static String readAndWrittenAgain(Path file) {
    TextFile text =
        new InputFiles()
            .open(file, Place.startOf(file), InputSizeLimit.FILE_BYTES)
            .text()
            .orElseThrow();
    Problems problems = new Problems();
    return asCsv(CsvReader.read(text, Optional.empty(), NO_OPTIONS, problems), problems);
  }

  private static String asCsv(Table table, Problems problems) {
    assertThat(problems.all()).noneMatch(Problem::isError);
    StringWriter text = new StringWriter();
    TableLayout.of(table).writeCsv(new PrintWriter(text));
    return text.toString();
  }
}
