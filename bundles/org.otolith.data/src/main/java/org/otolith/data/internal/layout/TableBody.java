package org.otolith.data.internal.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.otolith.api.internal.problem.RepeatedProblems;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.LazyList;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.core.stock.Span;

/**
 * The header and data rows of a table, without blank columns or the rows around them.
 *
 * @param header the headings of the columns that hold anything
 * @param totals rows below the data that claim to be their sums
 */
record TableBody(List<RawField> header, List<RawRow> rows, List<RawRow> totals) {
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(totals?|sum):?");

  /**
   * Finds the body among all rows. Rows of the wrong width are reported and left out, so that the
   * rest is still checked.
   */
  static TableBody of(List<RawRow> allRows, Place start, TableOptions options, Problems problems) {
    List<RawRow> chosen =
        options
            .rows()
            .map(
                lines ->
                    allRows.stream().filter(row -> lines.contains(row.place().line())).toList())
            .orElse(allRows);
    if (chosen.isEmpty()) {
      throw new ProblemException(
          "bad-layout",
          start,
          "%s",
          options
              .rows()
              .map(
                  lines ->
                      "rows "
                          + lines
                          + " are empty; give the rows from the header to the last of the data")
              .orElse(
                  (start.isInSheet() ? "there is nothing in these cells" : "the file is empty")
                      + "; it needs a header row and rows of data"));
    }
    TitlesAndFootnotes margins = new TitlesAndFootnotes(chosen, options);
    int first = options.rows().isPresent() ? 0 : margins.header();
    int end = options.rows().isPresent() ? chosen.size() : margins.end(first);
    RawRow header = chosen.get(first);
    reportTitles(chosen.subList(0, first), header, problems);
    List<RawRow> totals =
        reportFooters(
            chosen.subList(end, chosen.size()), margins.startsWithLabels(first), problems);
    if (end == first + 1) {
      throw new ProblemException(
          "bad-layout", header.place(), "this header has no rows of data below it; add them");
    }
    options.rows().ifPresent(lines -> noteCut(allRows, lines, problems));
    List<RawField> headings =
        headings(header, chosen.get(Math.max(0, first - 1)), chosen.subList(first + 1, end));
    List<RawRow> rows = ofRightWidth(header, headings, chosen.subList(first + 1, end), problems);
    if (rows.isEmpty()) {
      problems.stopOnErrors();
    }
    return new TableBody(
        headings.stream()
            .filter(
                heading ->
                    !heading.isBlank()
                        || rows.stream().anyMatch(row -> !row.field(heading.column()).isBlank()))
            .toList(),
        rows,
        totals);
  }

  /**
   * Returns the heading of each column. A heading of totals that is merged over two rows is taken
   * from the upper one, where it is stored.
   */
  private static List<RawField> headings(RawRow header, RawRow above, List<RawRow> rows) {
    return IntStream.range(0, Math.max(header.width(), rows.get(0).width()))
        .mapToObj(
            i ->
                header.field(i).isBlank() && i > 0 && TOTAL.matcher(above.field(i).text()).matches()
                    ? above.field(i)
                    : header.field(i))
        .toList();
  }

  private static void noteCut(List<RawRow> allRows, Span lines, Problems problems) {
    allRows.stream()
        .filter(row -> row.place().line() == lines.last() + 1 && row.filled().get(0).isNumeric())
        .findFirst()
        .ifPresent(
            row ->
                problems.note(
                    "cells-beyond-range",
                    row.place(),
                    "the numbers go on here, past rows %s, and are left out",
                    lines));
  }

  private static void reportTitles(List<RawRow> titles, RawRow header, Problems problems) {
    RepeatedProblems notes = new RepeatedProblems();
    RepeatedProblems warnings = new RepeatedProblems();
    int width = header.filled().size();
    for (RawRow title : titles) {
      if (title.filled().size() >= Math.max(3, width)
          && title.filled().stream().anyMatch(RawField::isNumeric)) {
        warnings.add(
            () ->
                Problem.warning(
                    "row-left-out",
                    title.place(),
                    "this row above the header holds numbers, and is left out; say where the table"
                        + " is with rows = FIRST..LAST"));
      } else {
        notes.add(
            () ->
                Problem.note(
                    "text-left-out",
                    title.place(),
                    "this row above the header is taken as a title"));
      }
    }
    notes.report(problems);
    warnings.report(problems);
  }

  private static List<RawRow> reportFooters(
      List<RawRow> footers, boolean labelled, Problems problems) {
    List<RawRow> totals = new ArrayList<>();
    RepeatedProblems notes = new RepeatedProblems();
    RepeatedProblems warnings = new RepeatedProblems();
    for (RawRow footer : footers) {
      List<RawField> filled = footer.filled();
      if (TOTAL.matcher(filled.get(0).text()).matches()
          && filled.stream().anyMatch(RawField::isNumeric)
          && totals.isEmpty()) {
        totals.add(footer);
      } else if (labelled) {
        notes.add(
            () ->
                Problem.note(
                    "text-left-out",
                    footer.place(),
                    "this row below the data is taken as a note, and left out"));
      } else {
        warnings.add(
            () ->
                Problem.warning(
                    "row-left-out",
                    footer.place(),
                    "this row below the data is taken as a note or a total, and left out; say where"
                        + " the table is with rows = FIRST..LAST"));
      }
    }
    notes.report(problems);
    warnings.report(problems);
    return totals;
  }

  private static List<RawRow> ofRightWidth(
      RawRow header, List<RawField> headings, List<RawRow> rows, Problems problems) {
    int named =
        headings.stream()
                .filter(heading -> !heading.isBlank())
                .mapToInt(RawField::column)
                .max()
                .orElseThrow()
            + 1;
    String tooLong =
        rows.size() > 1 && rows.stream().allMatch(row -> row.width() == named + 1)
            ? "; if the first column has no heading, as R's write.table leaves it, add one such as"
                + " year"
            : "; name the column, or remove the stray value or separator";
    boolean sheet = header.place().isInSheet();
    RepeatedProblems shortRows = new RepeatedProblems();
    RepeatedProblems longRows = new RepeatedProblems();
    List<RawRow> kept = new ArrayList<>();
    for (RawRow row : rows) {
      RawField stray = firstFilled(row, named);
      // A sheet does not store the blanks at the end of a row.
      if (row.width() < named && !sheet) {
        shortRows.add(
            () ->
                Problem.error(
                    "bad-layout",
                    row.field(row.width() - 1).place(),
                    "%s; add the lost value, or NA where one is missing",
                    mismatch(row, header, named)));
      } else if (!stray.isBlank()) {
        longRows.add(
            () ->
                Problem.error(
                    "bad-layout",
                    stray.place(),
                    "%s%s",
                    mismatch(row, header, named),
                    sheet
                        ? "; name the column, or give the table's cells with range = \"A1:F20\""
                        : tooLong));
      } else {
        kept.add(row);
      }
    }
    shortRows.report(problems);
    longRows.report(problems);
    return kept;
  }

  private static RawField firstFilled(RawRow row, int from) {
    int column = from;
    while (column < row.width() && row.field(column).isBlank()) {
      column++;
    }
    return row.field(column);
  }

  private static String mismatch(RawRow row, RawRow header, int named) {
    return "this row has "
        + Wording.count(row.width(), "cell")
        + ", but the header "
        + (header.place().isInSheet() ? "in row " : "on line ")
        + header.place().line()
        + " has "
        + named;
  }

  RawField field(int row, int column) {
    return rows.get(row).field(header.get(column).column());
  }

  List<RawField> column(int index) {
    int column = header.get(index).column();
    return new LazyList<>(rows.size(), row -> rows.get(row).field(column));
  }
}
