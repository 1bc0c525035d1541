package org.otolith.data.internal.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.api.internal.problem.InputSizeLimit;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.problem.Severity;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Table;
import org.otolith.data.internal.layout.TableLayout;
import org.otolith.data.internal.layout.TableOptions;
import org.otolith.data.internal.text.InputFiles;
import org.otolith.data.internal.text.TextFile;

class CsvReaderTest {
  private static final String CLEAN = "year,1,2,3+\n1990,1200.5,0,\n1991,7,8,9\n";

  @TempDir Path folder;
  private final Problems problems = new Problems();

  private Table read(byte[] bytes) throws IOException {
    Path file = Files.write(folder.resolve("data.csv"), bytes);
    return CsvReader.read(
        new InputFiles().readText(file, Place.startOf(file), InputSizeLimit.FILE_BYTES),
        Optional.empty(),
        TableOptions.DETECT,
        problems);
  }

  private Table read(String text) throws IOException {
    return read(text.getBytes(StandardCharsets.UTF_8));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        CLEAN,
        "year,1,2,3+\r\n1990,1200.5,0,NA\r\n1991,7,8,9",
        "Year;Age 1;Age 2;Age 3+\n1990;1200,5;0;-\n1991;7;8;9\n",
        "year\tX1\tX2\tX3.\n1990\t1200.5\t0\t\n\n1991\t7\t8\t9\n",
        "\"year\", \"1\", \"2\", \"3+\"\n1990,\"1,200.5\",0,\n1991, 7 , 8, 9\n",
        "Catch at age\n,1,2,3+\n1990,1.2005e3,0,\n# checked\n1991,7,8,9\n",
        "Catch at age, cod, thousands\nyear,1,2,3+\n1990,1200.5,0,\n1991,7,8,9\n",
        "age,1990,1991\n1,1200.5,7\n2,0,8\n3+,,9\n"
      })
  void ordinaryWaysOfSavingATableGiveTheSameTable(String text) throws IOException {
    assertThat(TableLayout.of(read(text)).toCsv()).isEqualTo(CLEAN);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
  void usualEncodingsAreRead(String charset) throws IOException {
    assertThat(
            read("area,catch\nFær,3\n".getBytes(Charset.forName(charset)))
                .columns()
                .get(0)
                .cell(0)
                .text())
        .isEqualTo("Fær");
    assertThat(problems.all()).as("a note on the guess").hasSize(charset.startsWith("UTF") ? 0 : 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1e+00", "about 1", "#DIV/0!", "NaN", "l", "effort"})
  void aColumnOfNumbersBeforeTheAgesNeverVanishesQuietly(String heading) {
    TextFile file = new TextFile(Path.of("x.csv"), "year," + heading + ",2,3\n1990,5,6,7\n");
    problems.attempt(() -> CsvReader.read(file, Optional.empty(), TableOptions.DETECT, problems));
    assertThat(problems.all())
        .singleElement()
        .matches(problem -> problem.severity() != Severity.NOTE && problem.place().column() == 6);
  }

  @Test
  void aLoneNumberWithTheOtherDecimalMarkIsWarnedOf() throws IOException {
    read("year;1;2\n2000;0,125;1,210\n2001;0,131;1.250\n");
    read("year;1;2\n2000;0,125;950\n2001;0,131;1.250\n");
    assertThat(problems.all())
        .singleElement()
        .matches(
            problem -> problem.place().line() == 3 && problem.message().contains("read as 1250"));
  }

  @Test
  void aCellKnowsItsLineAndColumn() throws IOException {
    Cell cell = read("year,age,f\n\n1990,3,0.25\n").values().get(0).cell(0);
    assertThat(cell.place()).isEqualTo(new Place(folder.resolve("data.csv"), 3, 8, 4));
  }

  @Test
  void everyBadCellIsReportedAtOnce() {
    assertThatThrownBy(() -> read("year,1,2\n1990,1O,2\n1991,3,4x\n"))
        .isInstanceOf(ProblemException.class);
    assertThat(problems.all())
        .extracting(problem -> problem.place().line(), problem -> problem.place().column())
        .containsExactly(tuple(2, 6), tuple(3, 8));
  }

  @Test
  void aNumberThatCouldBeReadTwoWaysIsRefused() {
    assertThatThrownBy(() -> read("year;1\n1990;1,200\n"))
        .hasMessageContaining("1200")
        .hasMessageContaining("decimal =");
  }

  @Property(seed = "1")
  void aWrittenNumberReadsBackTheSame(@ForAll long bits) {
    double number = Double.longBitsToDouble(bits);
    Assume.that(Double.isFinite(number));
    TextFile file =
        new TextFile(Path.of("x.csv"), "year,x\n1990," + NumberText.exact(number) + "\n");
    assertThat(
            CsvReader.read(file, Optional.empty(), TableOptions.DETECT, new Problems())
                .values()
                .get(0)
                .cell(0)
                .number())
        .isEqualTo(number + 0.0);
  }
}
