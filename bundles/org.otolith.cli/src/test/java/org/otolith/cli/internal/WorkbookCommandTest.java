package org.otolith.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.otolith.language.testing.Workbooks.row;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.language.testing.Workbooks;

/** How the command takes a range of a workbook, and shows a fault in one. */
class WorkbookCommandTest {
  private static final String HEADER = row(1, "year", 1, "2+");
  @TempDir Path folder;

  private Path book(String... sheets) throws IOException {
    return Workbooks.write(folder.resolve("book.xlsx"), sheets);
  }

  private CommandRun check(String spec) throws IOException {
    return CommandRun.of("build", Files.writeString(folder.resolve("s.assess"), spec));
  }

  @Test
  void aFaultNamesItsCell() throws IOException {
    book("Catch", HEADER + row(2, 1990, -9, 4));
    assertThat(check("stock s { catch_numbers = xlsx('book.xlsx') }").err())
        .contains("book.xlsx:2:2: error: Catch!B2: ", "missing = [-9]");
    assertThat(folder.resolve("results/s/report.html")).content().contains("Catch!B2");
  }

  @Test
  void aRangeThatCutsATableIsNoted() throws IOException {
    Path book = book("S", HEADER + row(2, 1990, 5, 6) + row(3, 1991, 7, 8));
    assertThat(CommandRun.of("inspect", book, "--range", "A1:C2").err())
        .contains("note: S!A3: the cells go on");
    assertThat(CommandRun.of("inspect", book, "--range", "A1:B3").err())
        .contains("note: S!C1: the cells go on");
    assertThat(CommandRun.of("inspect", book, "--range", "A1:C3").err()).isEmpty();
  }
}
