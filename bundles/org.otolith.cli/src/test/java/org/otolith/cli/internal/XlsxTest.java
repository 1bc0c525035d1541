package org.otolith.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.otolith.cli.internal.Workbooks.formatted;
import static org.otolith.cli.internal.Workbooks.formula;
import static org.otolith.cli.internal.Workbooks.row;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class XlsxTest {
  private static final String CLEAN = "year,1,2+\n1990,1200.5,4\n1991,,8\n";
  private static final String HEADER = row(1, "year", 1, "2+");
  private static final String PLAIN = HEADER + row(2, 1990, 1200.5, 4) + row(3, 1991, null, 8);
  @TempDir Path folder;

  private Path book(String... sheets) throws IOException {
    return Workbooks.write(folder.resolve("book.xlsx"), sheets);
  }

  private Run check(String spec) throws IOException {
    return Run.of("build", Files.writeString(folder.resolve("s.assess"), spec));
  }

  @Test
  void storedFormulaValuesAndNumbersAsTextAreNumbers() throws IOException {
    Path book =
        book(
            "Catch",
            row(1, "Catch at age")
                + row(3, null, " Year", "Age 1", "Age 2+")
                + row(4, null, "1990", "1 200,5", formula("2*2", "4"))
                + row(6, null, formula("B4+1", "1991"), "NA", " 8")
                + row(7, null, "Total", formula("SUM(C4:C6)", "1200.5"), 12)
                + row(9, null, "Source: logbooks"));
    Run run = Run.of("inspect", book).succeeded();
    assertThat(run.out()).isEqualTo(CLEAN);
    assertThat(run.err()).doesNotContain("warning");
  }

  @Test
  void aSheetAndARangeChooseTheTable() throws IOException {
    book(
        "Notes",
        row(1, "Read me"),
        "Catch",
        row(1, "year", 1, null, "year", 1)
            + row(2, 1990, 5, null, 1990, 7)
            + row(3, 1991, 6, null, 1991, 8));
    check(
            "data x = xlsx('book.xlsx', sheet = 'catch', range = 'D1:E', unit = millions)\n"
                + "check sum(x) = 15000 thousands")
        .succeeded();
    assertThat(check("data x = xlsx('book.xlsx')").err())
        .contains("has 2 sheets", "sheet = \"Notes\"");
    assertThat(check("data x = xlsx('book.xlsx', sheet = 'Cath')").err())
        .contains("s.assess:1:36", "did you mean 'Catch'?");
    assertThat(check("data x = xlsx('book.xlsx', sheet = 'Catch')").err())
        .contains("Catch!D1", "heads both");
    assertThat(check("data x = xlsx('book.xlsx', range = 'E1:D')").err())
        .contains("no range of cells");
  }

  @Test
  void theManualsExampleReadsItsRange() throws IOException {
    Workbooks.write(
        folder.resolve("cod.xlsx"),
        "Notes",
        row(1, "Read me"),
        "Catch",
        row(3, null, "year", 1, 2) + row(4, null, 1990, 5, 7));
    check(DocsTest.blocks("docs/data.md", "assess") + "check sum(catches) = 12 thousands")
        .succeeded();
  }

  @Test
  void aFaultNamesItsCell() throws IOException {
    book("Catch", HEADER + row(2, 1990, -9, 4));
    assertThat(check("stock s { catch_numbers = xlsx('book.xlsx') }").err())
        .contains("book.xlsx:2:2: error: Catch!B2: ", "missing = [-9]");
    assertThat(folder.resolve("results/s/report.html")).content().contains("Catch!B2");
  }

  @Test
  void whatASpreadsheetSpoiltIsNoNumber() throws IOException {
    Run run =
        Run.of(
            "inspect",
            book(
                "S",
                HEADER
                    + row(2, 1990, formatted(Workbooks.DATE, 45355), "<c t='e'><v>#REF!</v></c>")
                    + row(3, 1991, formula("B2*2", ""), "<c t='b'><v>1</v></c>")));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err())
        .contains(
            "S!B2: \"2024-03-04\" is not a number",
            "S!C2: \"#REF!\"",
            "S!B3: this formula has no stored value",
            "S!C3: \"TRUE\"");
  }

  @Test
  void formulasThatWereNeverWorkedOutAreDoubted() throws IOException {
    assertThat(Run.of("inspect", book("S", HEADER + row(2, 1990, 5, formula("B2*2", "0")))).err())
        .contains("warning: S!C2: every formula here is stored as 0");
  }

  @Test
  void percentagesAreNotDividedTwice() throws IOException {
    book("S", row(1, "age", "mature") + row(2, 1, formatted(Workbooks.PERCENT, 0.5)));
    check("check xlsx('book.xlsx').mature[1] = 50%").succeeded();
    assertThat(check("data x = xlsx('book.xlsx', unit = percent)").err())
        .contains("error: S!B2", "proportions already");
  }

  @Test
  void aWorkbookThatUnpacksToAHugeSizeIsRefused() throws IOException {
    assertThat(Run.of("inspect", book("S", PLAIN + " ".repeat(30_000_000))).err())
        .contains("book.xlsx:1:1: error: this workbook unpacks to");
  }

  @Test
  void anEntityReadsNoOtherFile() throws IOException {
    Path secret = Files.writeString(folder.resolve("other.txt"), "4711");
    Path book = book("S", HEADER + row(2, 1990, 1, "&x;"));
    try (FileSystem zip = FileSystems.newFileSystem(book)) {
      Run.edit(
          zip.getPath("xl/worksheets/0.xml"),
          "<worksheet",
          "<!DOCTYPE w [<!ENTITY x SYSTEM '" + secret.toUri() + "'>]><worksheet");
    }
    Run run = Run.of("inspect", book);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out() + run.err()).contains("book.xlsx:1:1: error").doesNotContain("4711");
  }

  @Test
  void aDamagedByteNeverChangesANumber() throws IOException {
    Path book = book("S", PLAIN);
    byte[] whole = Files.readAllBytes(book);
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 200; trial++) {
      byte[] bytes =
          trial % 10 == 0 ? Arrays.copyOf(whole, 1 + random.nextInt(whole.length)) : whole.clone();
      bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
      Files.write(book, bytes);
      Run run = Run.of("inspect", book);
      if (run.status() == 0) {
        assertThat(run.out()).isEqualTo(CLEAN);
      } else {
        assertThat(run.err())
            .containsPattern("book.xlsx:\\d+:\\d+: error")
            .doesNotContain("Exception");
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(100);
  }

  @Test
  void theWrongReaderNamesTheRightOne() throws IOException {
    book("S", PLAIN);
    Files.writeString(folder.resolve("a.csv"), CLEAN);
    assertThat(check("data x = csv('book.xlsx')").err()).contains("xlsx(");
    assertThat(check("data x = xlsx('a.csv')").err()).contains("csv(");
  }

  @Test
  void aHeadingMayBeMergedOverTwoRowsOrShowItsPlusByItsFormat() throws IOException {
    Run run =
        Run.of(
            "inspect",
            book(
                "S",
                row(1, "Year", "Age", null, "Total")
                    + row(2, null, 1, formatted(Workbooks.PLUS, 2))
                    + row(3, 1990, 5, 6, 11)
                    + row(4, 1991, 7, 8, 15)));
    assertThat(run.succeeded().out()).isEqualTo("year,1,2+\n1990,5,6\n1991,7,8\n");
  }

  @Test
  void aRangeThatCutsATableIsNoted() throws IOException {
    Path book = book("S", HEADER + row(2, 1990, 5, 6) + row(3, 1991, 7, 8));
    assertThat(Run.of("inspect", book, "--range", "A1:C2").err())
        .contains("note: S!A3: the cells go on");
    assertThat(Run.of("inspect", book, "--range", "A1:B3").err())
        .contains("note: S!C1: the cells go on");
    assertThat(Run.of("inspect", book, "--range", "A1:C3").err()).isEmpty();
  }

  @Test
  void oneFormulaThatWasNeverWorkedOutIsDoubted() throws IOException {
    Path book = book("S", HEADER + row(2, 1990, formula("2*2", "4"), formula("B2*2", "0")));
    assertThat(Run.of("inspect", book).err()).isEmpty();
    try (FileSystem zip = FileSystems.newFileSystem(book)) {
      Run.edit(
          zip.getPath("xl/workbook.xml"), "</sheets>", "</sheets><calcPr fullCalcOnLoad='1'/>");
    }
    assertThat(Run.of("inspect", book).err())
        .contains("warning: S!C2: this formula is stored as 0");
  }
}
