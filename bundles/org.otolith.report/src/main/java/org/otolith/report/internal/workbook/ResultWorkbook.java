package org.otolith.report.internal.workbook;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.HyperLink;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ResultTable;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.data.internal.layout.TableLayout;
import org.otolith.data.internal.xlsx.CellTextEscapes;
import org.otolith.engine.internal.run.BuildOutcome;
import org.otolith.engine.internal.run.StepOutcome;
import org.otolith.report.internal.display.HeadlineText;
import org.otolith.report.internal.display.ProgramVersion;

/**
 * All tables of a build as one workbook: a sheet of contents, then each table as in its CSV file.
 */
public final class ResultWorkbook {
  private static final int LONGEST_SHEET_NAME = 31;
  private static final int LONGEST_TEXT = 32_767;
  private static final String WARNING_COLOUR = "C03018";
  private static final List<String> HEADINGS =
      List.of("Sheet", "Step", "Table", "Units", "State of the step", "Holds");

  private final Workbook book;
  private final Worksheet contents;
  private final Set<String> names = new HashSet<>(Set.of("contents"));
  private int line;

  private ResultWorkbook(Workbook book) {
    this.book = book;
    contents = book.newWorksheet("Contents");
  }

  public static byte[] of(BuildOutcome build, Problems problems) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "Otolith", null)) {
      new ResultWorkbook(book).fill(build, problems);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private void fill(BuildOutcome build, Problems problems) {
    text(contents, line, 0, build.plan().heading());
    contents.style(line++, 0).bold().fontSize(14).set();
    text(
        contents,
        line++,
        0,
        "Built from "
            + build.plan().spec().getFileName()
            + " by Otolith "
            + ProgramVersion.VERSION);
    if (!build.succeeded()) {
      text(
          contents,
          line,
          0,
          "This build failed. Do not use its results until the errors in its report are mended.");
      contents.style(line++, 0).bold().fontColor(WARNING_COLOUR).set();
    }
    header(contents, ++line, HEADINGS);
    IntStream.range(0, HEADINGS.size())
        .forEach(column -> contents.width(column, column == 1 ? 14 : 30));
    for (StepOutcome step : build.steps()) {
      step.result()
          .ifPresentOrElse(
              result -> {
                result.tables().forEach(table -> add(step, table, problems));
                if (!result.values().isEmpty()) {
                  add(step, result.valuesTable(), problems);
                }
              },
              () -> list(step, List.of("", step.name(), "", "", HeadlineText.status(step))));
    }
  }

  private void add(StepOutcome step, ResultTable table, Problems problems) {
    TableLayout laidOut = TableLayout.of(table.table());
    if (laidOut.rowCount() >= Worksheet.MAX_ROWS) {
      problems.warn(
          "table-too-long",
          step.place(),
          "table %s has more rows than a sheet can hold, and is left out of the workbook; use its"
              + " CSV file",
          table.spec().name());
      return;
    }
    Worksheet sheet = book.newWorksheet(name(step.name() + "." + table.spec().name()));
    header(sheet, 0, laidOut.columns().stream().map(Column::name).toList());
    for (int column = 0; column < laidOut.columns().size(); column++) {
      List<Cell> cells = laidOut.columns().get(column).cells();
      for (int row = 0; row < cells.size(); row++) {
        put(sheet, row + 1, column, cells.get(row));
      }
      sheet.width(
          column,
          Math.max(
              laidOut.columns().get(column).name().length() + 2,
              Math.min(
                  40,
                  Math.max(
                      12,
                      cells.stream().mapToInt(cell -> cell.text().length() + 2).max().orElse(0)))));
    }
    sheet.freezePane(0, 1);
    // The sheet carries its own caveat, since a reader may skip the contents.
    HeadlineText.caveat(step.caveats())
        .ifPresent(
            caveat -> {
              sheet.setTabColor(WARNING_COLOUR);
              sheet.comment(0, 0, caveat);
            });
    list(
        step,
        List.of(
            sheet.getName(),
            step.name(),
            table.spec().title(),
            units(table.table()),
            HeadlineText.status(step),
            table.spec().help()));
    contents.hyperlink(
        line, 0, HyperLink.internal("'" + sheet.getName() + "'!A1", sheet.getName()));
  }

  private void list(StepOutcome step, List<String> entry) {
    line++;
    IntStream.range(0, entry.size())
        .forEach(column -> text(contents, line, column, entry.get(column)));
    if (step.state().isFault() || !step.caveats().isEmpty()) {
      contents.range(line, 0, line, HEADINGS.size() - 1).style().fontColor(WARNING_COLOUR).set();
    }
  }

  private static String units(Table table) {
    return table.values().stream()
        .filter(column -> !column.unit().symbol().isEmpty())
        .map(column -> (table.wide() ? "" : column.name() + ": ") + column.unit().symbol())
        .collect(Collectors.joining(", "));
  }

  /**
   * Returns a name for a sheet, which must be short and differ from the others in more than letter
   * case.
   */
  private String name(String wanted) {
    String name = wanted.substring(0, Math.min(wanted.length(), LONGEST_SHEET_NAME));
    for (int twin = 2; !names.add(name.toLowerCase(Locale.ROOT)); twin++) {
      String mark = "~" + twin;
      name =
          wanted.substring(0, Math.min(wanted.length(), LONGEST_SHEET_NAME - mark.length())) + mark;
    }
    return name;
  }

  private static void header(Worksheet sheet, int row, List<String> headings) {
    IntStream.range(0, headings.size())
        .forEach(column -> text(sheet, row, column, headings.get(column)));
    sheet.range(row, 0, row, headings.size() - 1).style().bold().set();
  }

  private static void put(Worksheet sheet, int row, int column, Cell cell) {
    if (!cell.text().isEmpty()) {
      text(sheet, row, column, cell.text());
    } else if (cell.isNumber()) {
      sheet.value(row, column, cell.number());
    }
  }

  /** Stores text as a string, which no spreadsheet takes for a formula. */
  private static void text(Worksheet sheet, int row, int column, String text) {
    sheet.value(
        row,
        column,
        CellTextEscapes.encode(text.substring(0, Math.min(text.length(), LONGEST_TEXT))));
  }
}
