package org.otolith.data.internal.xlsx;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.table.Table;
import org.otolith.data.internal.layout.RawRows;
import org.otolith.data.internal.layout.TableOptions;
import org.otolith.data.internal.layout.TableReader;
import org.otolith.data.internal.text.InputFiles;

/**
 * Reads the table in one sheet of a workbook, by the values that were stored when it was last
 * saved.
 *
 * @param sheet the name of the sheet; empty for the only one that holds anything
 * @param sheetAt where the spec names the sheet, or else where it names the file
 */
public record XlsxReader(
    Optional<String> sheet, Place sheetAt, CellRange range, TableOptions options) {
  /**
   * The table that the cells hold.
   *
   * @param showsPercent whether a column of the sheet has numbers that are formatted as percentages
   */
  public record Contents(Table table, IntPredicate showsPercent) {}

  public Contents read(Path file, Place namedAt, InputFiles files, Problems problems) {
    SheetCells cells = cells(file, files.readWorkbook(file, namedAt));
    RawRows records = cells.records();
    Place start = cells.start();
    files.quoteWith(
        place ->
            place.file().equals(file)
                    && place.sheet().equals(start.sheet())
                    && range.columns().contains(place.column())
                ? records.rows().stream()
                    .filter(row -> row.place().line() == place.line())
                    .findFirst()
                    .map(row -> row.excerpt(place.column() - start.column()))
                : Optional.empty());
    return problems.apart(
        sheetProblems -> {
          cells.report(sheetProblems);
          return new Contents(
              TableReader.read(records.rows(), start, options, false, sheetProblems),
              cells::showsPercent);
        });
  }

  private SheetCells cells(Path file, byte[] bytes) {
    try (ReadableWorkbook book = WorkbookArchive.open(bytes, Place.startOf(file))) {
      Sheet chosen = choose(book.getSheets().toList(), file);
      SheetCells cells =
          new SheetCells(
              Place.inSheet(file, chosen.getName(), range.rows().first(), range.columns().first()),
              range,
              WorkbookArchive.asksForRecalculation(bytes));
      try (Stream<Row> rows = chosen.openStream()) {
        Iterator<Row> next = rows.iterator();
        boolean wanted = true;
        while (wanted && next.hasNext()) {
          wanted = cells.add(next.next());
        }
      }
      return cells;
    } catch (ProblemException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The library may throw any kind of exception on malformed XML.
      throw new ProblemException(
          "cannot-read",
          Place.startOf(file),
          "this workbook is damaged, or of a kind that cannot be read%s; open it in a spreadsheet"
              + " program, and save it again as an ordinary .xlsx",
          e.getMessage() == null || e.getCause() != null || e instanceof NullPointerException
              ? ""
              : " (" + e.getMessage() + ")");
    }
  }

  private Sheet choose(List<Sheet> sheets, Path file) throws IOException {
    if (sheet.isPresent()) {
      String name = sheet.get();
      return sheets.stream()
          .filter(candidate -> candidate.getName().equals(name))
          .findFirst()
          .or(
              () ->
                  sheets.stream()
                      .filter(
                          candidate -> candidate.getName().strip().equalsIgnoreCase(name.strip()))
                      .findFirst())
          .orElseThrow(
              () ->
                  new ProblemException(
                      "unknown-name",
                      sheetAt,
                      "%s has no sheet \"%s\"; %s",
                      file.getFileName(),
                      name,
                      Wording.suggest(name, names(sheets))));
    }
    List<Sheet> filled = new ArrayList<>();
    for (Sheet candidate : sheets) {
      if (candidate.getVisibility() == SheetVisibility.VISIBLE && holdsAnything(candidate)) {
        filled.add(candidate);
      }
    }
    if (filled.size() != 1) {
      throw new ProblemException(
          "bad-layout",
          sheetAt,
          "%s%s",
          file.getFileName(),
          filled.isEmpty()
              ? " has no visible sheet that holds anything; name a hidden one with sheet ="
                  + " \"...\", or add the data"
              : " has "
                  + filled.size()
                  + " sheets ("
                  + Wording.list(names(filled))
                  + "); choose one with sheet = \""
                  + filled.get(0).getName()
                  + "\"");
    }
    return filled.get(0);
  }

  private static boolean holdsAnything(Sheet sheet) throws IOException {
    try (Stream<Row> rows = sheet.openStream()) {
      // A table starts near the top, and a million formatted blank rows need not be read.
      return rows.limit(10_000)
          .anyMatch(
              row ->
                  row.stream()
                      .anyMatch(
                          cell ->
                              cell != null
                                  && (cell.getFormula() != null || !cell.getText().isBlank())));
    }
  }

  private static List<String> names(List<Sheet> sheets) {
    return sheets.stream().map(Sheet::getName).toList();
  }
}
