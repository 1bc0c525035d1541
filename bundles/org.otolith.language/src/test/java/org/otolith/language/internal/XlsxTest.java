package org.otolith.language.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.otolith.language.testing.Workbooks.formatted;
import static org.otolith.language.testing.Workbooks.formula;
import static org.otolith.language.testing.Workbooks.row;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.Problems;
import org.otolith.data.internal.layout.TableLayout;
import org.otolith.data.internal.layout.TableOptions;
import org.otolith.data.internal.text.InputFiles;
import org.otolith.data.internal.xlsx.CellRange;
import org.otolith.data.internal.xlsx.CellTextEscapes;
import org.otolith.data.internal.xlsx.XlsxReader;
import org.otolith.language.testing.SpecBuilds;
import org.otolith.language.testing.TestFiles;
import org.otolith.language.testing.TestProblems;
import org.otolith.language.testing.Workbooks;

class XlsxTest {
  private static final String CLEAN = "year,1,2+\n1990,1200.5,4\n1991,,8\n";
  private static final String HEADER = row(1, "year", 1, "2+");
  private static final String PLAIN = HEADER + row(2, 1990, 1200.5, 4) + row(3, 1991, null, 8);
  @TempDir Path folder;

  /** The table as plain CSV, which is empty if there is none, and the problems of reading it. */
  private record Reading(String csv, List<Problem> problems) {
    boolean failed() {
      return problems.stream().anyMatch(Problem::isError);
    }

    String messages() {
      return TestProblems.describe(problems);
    }

    Reading succeeded() {
      assertThat(failed()).as(messages()).isFalse();
      return this;
    }
  }

  private static Reading read(Path book) {
    Place start = Place.startOf(book);
    TableOptions options = new TableOptions(Optional.empty(), Set.of(), Optional.empty(), Map.of());
    XlsxReader reader = new XlsxReader(Optional.empty(), start, CellRange.ALL, options);
    Problems problems = new Problems();
    StringWriter csv = new StringWriter();
    problems
        .attempt(() -> reader.read(book, start, new InputFiles(), problems).table())
        .ifPresent(table -> TableLayout.of(table).writeCsv(new PrintWriter(csv)));
    return new Reading(csv.toString(), problems.all());
  }

  private Reading check(String spec) throws IOException {
    return new Reading(
        "", SpecBuilds.inMemory(Files.writeString(folder.resolve("s.assess"), spec)).problems());
  }

  private Path book(String... sheets) throws IOException {
    return Workbooks.write(folder.resolve("book.xlsx"), sheets);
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
    Reading reading = read(book).succeeded();
    assertThat(reading.csv()).isEqualTo(CLEAN);
    assertThat(reading.messages()).doesNotContain("warning");
  }

  @Test
  void anEastAsianDateIsADateAndEscapesAreDecoded() throws IOException {
    Path book =
        book(
            "Samples",
            row(1, "year", "sampled", "note")
                + row(
                    2, 2024, formatted(Workbooks.JAPANESE_DATE, 45355), "a_x000D_b_x005F_x0041_"));
    assertThat(read(book).succeeded().csv())
        .isEqualTo("year,sampled,note\n2024,2024-03-04,\"a\rb_x0041_\"\n");
    assertThat(CellTextEscapes.encode("a\rb_x0041_")).isEqualTo("a_x000D_b_x005F_x0041_");
  }

  @Test
  void namesKeepTheirText() throws IOException {
    Path book =
        book(
            "Hauls",
            row(1, "haul", "rectangle", "stratum", "ship")
                + row(
                    2,
                    "<c><v>201811130738000161</v></c>",
                    "10E1",
                    "1.1",
                    formatted(Workbooks.THREE_DIGITS, 7))
                + row(3, "201811130738000162", "01E2", "1.10", "012"));
    assertThat(read(book).succeeded().csv())
        .isEqualTo(
            "haul,rectangle,stratum,ship\n"
                + "201811130738000161,10E1,1.1,007\n"
                + "201811130738000162,01E2,1.10,012\n");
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
    assertThat(check("data x = xlsx('book.xlsx')").messages())
        .contains("has 2 sheets", "sheet = \"Notes\"");
    assertThat(check("data x = xlsx('book.xlsx', sheet = 'Cath')").messages())
        .contains("s.assess:1:36", "did you mean 'Catch'?");
    assertThat(check("data x = xlsx('book.xlsx', sheet = 'Catch')").messages())
        .contains("Catch!D1", "heads both");
    assertThat(check("data x = xlsx('book.xlsx', range = 'E1:D')").messages())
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
    check(TestFiles.codeBlocks("docs/data.md", "assess") + "check sum(catches) = 12 thousands")
        .succeeded();
  }

  @Test
  void whatASpreadsheetSpoiltIsNoNumber() throws IOException {
    Reading reading =
        read(
            book(
                "S",
                HEADER
                    + row(2, 1990, formatted(Workbooks.DATE, 45355), "<c t='e'><v>#REF!</v></c>")
                    + row(3, 1991, formula("B2*2", ""), "<c t='b'><v>1</v></c>")));
    assertThat(reading.failed()).isTrue();
    assertThat(reading.messages())
        .contains(
            "S!B2: \"2024-03-04\" is not a number",
            "S!C2: \"#REF!\"",
            "S!B3: this formula has no stored value",
            "S!C3: \"TRUE\"");
  }

  @Test
  void formulasThatWereNeverWorkedOutAreDoubted() throws IOException {
    assertThat(read(book("S", HEADER + row(2, 1990, 5, formula("B2*2", "0")))).messages())
        .contains("warning: S!C2: every formula here is stored as 0");
  }

  @Test
  void percentagesAreNotDividedTwice() throws IOException {
    book("S", row(1, "age", "mature") + row(2, 1, formatted(Workbooks.PERCENT, 0.5)));
    check("check xlsx('book.xlsx').mature[1] = 50%").succeeded();
    assertThat(check("data x = xlsx('book.xlsx', unit = percent)").messages())
        .contains("error: S!B2", "proportions already");
  }

  @Test
  void aWorkbookThatUnpacksToAHugeSizeIsRefused() throws IOException {
    assertThat(read(book("S", PLAIN + " ".repeat(30_000_000))).messages())
        .contains("book.xlsx:1:1: error: this workbook unpacks to");
  }

  @Test
  void anEntityReadsNoOtherFile() throws IOException {
    Path secret = Files.writeString(folder.resolve("other.txt"), "4711");
    Path book = book("S", HEADER + row(2, 1990, 1, "&x;"));
    try (FileSystem zip = FileSystems.newFileSystem(book)) {
      TestFiles.edit(
          zip.getPath("xl/worksheets/0.xml"),
          "<worksheet",
          "<!DOCTYPE w [<!ENTITY x SYSTEM '" + secret.toUri() + "'>]><worksheet");
    }
    Reading reading = read(book);
    assertThat(reading.failed()).isTrue();
    assertThat(reading.csv() + reading.messages())
        .contains("book.xlsx:1:1: error")
        .doesNotContain("4711");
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
      Reading reading = read(book);
      if (!reading.failed()) {
        assertThat(reading.csv()).isEqualTo(CLEAN);
      } else {
        assertThat(reading.messages())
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
    assertThat(check("data x = csv('book.xlsx')").messages()).contains("xlsx(");
    assertThat(check("data x = xlsx('a.csv')").messages()).contains("csv(");
  }

  @Test
  void aHeadingMayBeMergedOverTwoRowsOrShowItsPlusByItsFormat() throws IOException {
    Reading reading =
        read(
            book(
                "S",
                row(1, "Year", "Age", null, "Total")
                    + row(2, null, 1, formatted(Workbooks.PLUS, 2))
                    + row(3, 1990, 5, 6, 11)
                    + row(4, 1991, 7, 8, 15)));
    assertThat(reading.succeeded().csv()).isEqualTo("year,1,2+\n1990,5,6\n1991,7,8\n");
  }

  @Test
  void oneFormulaThatWasNeverWorkedOutIsDoubted() throws IOException {
    Path book = book("S", HEADER + row(2, 1990, formula("2*2", "4"), formula("B2*2", "0")));
    assertThat(read(book).messages()).isEmpty();
    try (FileSystem zip = FileSystems.newFileSystem(book)) {
      TestFiles.edit(
          zip.getPath("xl/workbook.xml"), "</sheets>", "</sheets><calcPr fullCalcOnLoad='1'/>");
    }
    assertThat(read(book).messages()).contains("warning: S!C2: this formula is stored as 0");
  }
}
