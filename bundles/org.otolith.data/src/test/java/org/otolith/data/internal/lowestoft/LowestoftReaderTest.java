package org.otolith.data.internal.lowestoft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.Problems;
import org.otolith.api.problem.Severity;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.data.internal.layout.TableLayout;
import org.otolith.data.internal.text.InputFiles;

class LowestoftReaderTest {
  @TempDir Path folder;
  private final Problems problems = new Problems();

  private LowestoftReader.Contents read(String name, String text) throws IOException {
    Path file = Files.writeString(folder.resolve(name), text);
    InputFiles files = new InputFiles();
    return LowestoftReader.read(
        file, Place.startOf(file), files, LowestoftOptions.DETECT, problems);
  }

  private String csv(String text) throws IOException {
    return TableLayout.of(read("file.dat", text).table()).toCsv();
  }

  private static String data(int type, int format, String rows) {
    return "title\n1 " + type + "\n1990 1991\n1 2\n" + format + "\n" + rows;
  }

  @Test
  void eachFormatCodeHasItsLayout() throws IOException {
    assertThat(csv(data(2, 1, "1 2\n3 -1\n"))).isEqualTo("year,1,2\n1990,1,2\n1991,3,\n");
    assertThat(csv(data(6, 2, ".26 1\n"))).isEqualTo("age,value\n1,0.26\n2,1\n");
    assertThat(csv(data(5, 3, "0.2\n"))).isEqualTo("value\n0.2\n");
    assertThat(csv(data(1, 5, "10\nNA"))).isEqualTo("year,value\n1990,10\n1991,\n");
    assertThat(problems.all()).isEmpty();
  }

  @Test
  void commentsYearLabelsAndNotesAreNoData() throws IOException {
    assertThat(
            csv(
                "\r\n"
                    + "1\t2\t\t\r\n"
                    + "1990 1991 # years\r\n"
                    + "1 2\r\n"
                    + "1\r\n\r\n"
                    + "  1\t2 1990\r\n"
                    + "3 4 1991 # new\r\n"
                    + "1992 revised by the group\r\n"))
        .isEqualTo("year,1,2\n1990,1,2\n1991,3,4\n");
    assertThat(problems.all()).extracting(Problem::severity).containsExactly(Severity.NOTE);
  }

  @Test
  void aSurplusRowIsWarnedOfWithItsHeader() throws IOException {
    csv(data(2, 1, "1 2\n3 4\n5 6\n"));
    assertThat(problems.all())
        .singleElement()
        .satisfies(
            problem -> {
              assertThat(problem.severity()).isEqualTo(Severity.WARNING);
              assertThat(problem.place().line()).isEqualTo(8);
              assertThat(problem.message()).contains("header on line 3");
            });
  }

  @Test
  void tooFewRowsOrValuesAreErrors() {
    assertThatThrownBy(() -> csv(data(2, 1, "1 2\n")))
        .hasMessageContaining("line 3 calls for 2 rows");
    assertThatThrownBy(() -> csv(data(2, 1, "1 2\n3\n")))
        .hasMessageContaining("line 4 calls for 2");
  }

  @Test
  void theYearAtTheEndOfAShortRowIsNoValue() {
    assertThatThrownBy(() -> csv(data(2, 1, "1 2 1990\n3 1991\n")))
        .hasMessageContaining("before this year");
    assertThatThrownBy(() -> csv("title\n101\nS\n1990 1991\n1 1 0 0\n1 2\n5 6 1990\n5 7 1991\n"))
        .hasMessageContaining("line 6 calls for 3");
  }

  @Test
  void anIndexIsCatchOverEffortAndNeverOneFromTwoMissingValues() throws IOException {
    Table fleets =
        read(
                "fleet.dat",
                "title\n101\nBTS (Q3)\n1990 1991\n1 1 0.5 0.75\n1 2\n100 50 -1\n-1 -1 -1\n")
            .table();
    assertThat(fleets.values().get(0).cells())
        .extracting(Cell::written)
        .containsExactly("0.5", "", "", "");
    assertThat(fleets.find(Column.FLEET).orElseThrow().cell(0).text()).isEqualTo("BTS (Q3)");
  }

  @Test
  void filesAreKnownByTheirOwnTypeCodeAndDiscardsJoinTheCatch() throws IOException {
    Files.writeString(folder.resolve("ln.dat"), data(2, 1, "30 10\n30 10\n"));
    Files.writeString(folder.resolve("LW.DAT"), data(3, 2, "1 2\n"));
    Files.writeString(folder.resolve("dn.dat"), data(22, 1, "10 0\nNA 10\n"));
    Files.writeString(folder.resolve("dw.dat"), data(23, 3, "0.5\n"));
    Map<String, Table> tables =
        read("index.txt", "title\n1\ndw.dat\nC:\\old\\lw.dat\n****\n./dn.dat\nln.dat").quantities();
    assertThat(TableLayout.of(tables.get("catch_numbers")).toCsv())
        .isEqualTo("year,1,2\n1990,40,10\n1991,30,20\n");
    assertThat(TableLayout.of(tables.get("catch_weight")).toCsv())
        .isEqualTo("year,1,2\n1990,0.875,2\n1991,1,1.25\n");
    assertThat(problems.all())
        .anyMatch(
            problem ->
                problem.severity() == Severity.WARNING && problem.message().contains("count as 0"));
  }
}
