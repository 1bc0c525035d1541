package org.otolith.report.internal.display;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.ResultTable;
import org.otolith.api.result.TableSpec;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.api.table.Unit;
import org.otolith.data.internal.layout.TableLayout;
import org.otolith.data.internal.text.SpreadsheetSafeText;

/**
 * A result table rounded for reading.
 *
 * @param note what it holds, its unit, and why any column is absent
 * @param wide whether its ages run across
 */
public record RoundedTable(
    String title, String note, List<Heading> headings, List<List<Entry>> rows, boolean wide) {
  private static final int SHADES = 5;
  private static final int MOST_CELLS = 120_000;
  private static final char NARROW_SPACE = 0x202F;

  /** The head of one column. */
  public record Heading(String name, String unit, boolean numeric) {}

  /**
   * One cell.
   *
   * @param shade in a table by year and age, from 0 for the least in its column to 4 for the most
   */
  public record Entry(String text, Cell cell, boolean key, boolean numeric, int shade) {}

  public static RoundedTable of(ResultTable result) {
    return of(result, AdviceRounding.ICES);
  }

  public static RoundedTable of(ResultTable result, AdviceRounding advice) {
    StringBuilder note = new StringBuilder(result.spec().help()).append(unitNote(result.table()));
    result
        .withheld()
        .forEach(
            (column, reason) ->
                note.append(" No ").append(column).append(": ").append(reason).append('.'));
    Table head = head(result.table());
    if (head.rowCount() < result.table().rowCount()) {
      note.append(" The first ").append(head.rowCount()).append(" are shown; the file has all.");
    }
    return of(result.spec().title(), note.toString(), head, Optional.of(result.spec()), advice);
  }

  /** Returns as many of a table's first rows as a view can hold. */
  public static Table head(Table table) {
    return table.rows(row -> (long) row * table.columns().size() < MOST_CELLS);
  }

  /**
   * Returns data as they were understood, with every digit. Of a large table, only the first rows
   * are kept.
   */
  public static RoundedTable ofData(String title, Table table) {
    Table head = head(table);
    String keys = table.keys().stream().map(Column::name).collect(Collectors.joining(" and "));
    return of(
        title,
        Wording.count(table.rowCount(), table.wide() ? "value" : "row")
            + (keys.isEmpty() ? "." : " by " + keys + ".")
            + unitNote(table)
            + (head.rowCount() < table.rowCount()
                ? " The first " + head.rowCount() + " are shown."
                : ""),
        head,
        Optional.empty(),
        AdviceRounding.ICES);
  }

  /** Rounds as a result's columns are declared, and shows data in full. */
  private static RoundedTable of(
      String title, String note, Table table, Optional<TableSpec> spec, AdviceRounding advice) {
    TableLayout sheet = TableLayout.of(table);
    List<Cell> valueCells =
        table.values().stream().flatMap(column -> column.cells().stream()).toList();
    List<Heading> headings = new ArrayList<>();
    List<List<Entry>> columns = new ArrayList<>();
    for (Column column : sheet.columns()) {
      boolean key = column.role() != Column.Role.VALUE;
      boolean numeric = column.cells().stream().noneMatch(Cell::isText);
      ColumnSpec.Rounding rounding =
          spec.stream()
              .flatMap(declared -> declared.columns().stream())
              .filter(columnSpec -> columnSpec.name().equals(column.name()))
              .map(ColumnSpec::rounding)
              .findFirst()
              .orElse(ColumnSpec.Rounding.ALIKE);
      boolean percent = column.unit() == Unit.PERCENT && rounding != ColumnSpec.Rounding.ALIKE;
      headings.add(
          new Heading(
              column.name(), sheet.wide() || percent ? "" : column.unit().symbol(), numeric));
      DoubleFunction<String> format =
          spec.isEmpty()
              ? NumberText::exact
              : format(
                  rounding,
                  advice,
                  percent,
                  sheet.wide() ? valueCells : column.cells(),
                  sheet.wide());
      DoubleSummaryStatistics range =
          column.cells().stream()
              .filter(Cell::isNumber)
              .mapToDouble(Cell::number)
              .summaryStatistics();
      columns.add(
          column.cells().stream()
              .map(
                  cell ->
                      key || !cell.isNumber()
                          ? new Entry(cell.written(), cell, key, numeric, 0)
                          : new Entry(
                              format.apply(cell.number()),
                              cell,
                              false,
                              true,
                              sheet.wide() ? shade(cell.number(), range) : 0))
              .toList());
    }
    List<List<Entry>> rows =
        IntStream.range(0, sheet.rowCount())
            .mapToObj(row -> columns.stream().map(column -> column.get(row)).toList())
            .toList();
    return new RoundedTable(title, note, List.copyOf(headings), rows, sheet.wide());
  }

  private static String unitNote(Table table) {
    String unit =
        table.wide() && table.keys().size() > 1 && table.values().size() == 1
            ? table.values().get(0).unit().symbol()
            : "";
    return unit.isEmpty() ? "" : " In " + unit + ".";
  }

  /**
   * Returns these rows under their headings, separated by tabs and with every digit, for pasting
   * into a spreadsheet.
   */
  public String forSpreadsheet(List<List<Entry>> selectedRows, char decimalMark) {
    Stream<String> head =
        Stream.of(headings.stream().map(Heading::name).collect(Collectors.joining("\t")));
    Stream<String> body =
        selectedRows.stream()
            .map(
                row ->
                    row.stream()
                        .map(
                            entry ->
                                entry.cell().isNumber()
                                    ? entry.cell().written().replace('.', decimalMark)
                                    : SpreadsheetSafeText.guard(
                                        entry.cell().written().replaceAll("\\s", " ")))
                        .collect(Collectors.joining("\t")));
    return Stream.concat(head, body)
        .collect(Collectors.joining(System.lineSeparator(), "", System.lineSeparator()));
  }

  private static int shade(double number, DoubleSummaryStatistics range) {
    double span = range.getMax() - range.getMin();
    return span > 0 ? (int) Math.min(SHADES - 1, SHADES * (number - range.getMin()) / span) : 0;
  }

  private static DoubleFunction<String> format(
      ColumnSpec.Rounding rounding,
      AdviceRounding advice,
      boolean percent,
      List<Cell> cells,
      boolean wide) {
    DoubleFunction<String> alone = number -> format(List.of(Cell.of(number)), false).apply(number);
    return switch (rounding) {
      case ALIKE -> format(cells, wide);
      case EACH -> alone;
      case ADVICE -> number -> advice.rounded(number) + (percent ? "%" : "");
      case ADVICE_CHANGE -> advice::signed;
      case ADVICE_OR_AMOUNT -> number -> number < 10 ? advice.rounded(number) : alone.apply(number);
    };
  }

  /**
   * Returns a format with the same number of decimals for all the cells, enough for three digits of
   * a typical one.
   */
  private static DoubleFunction<String> format(List<Cell> cells, boolean wide) {
    double[] sizes =
        cells.stream()
            .filter(Cell::isNumber)
            .mapToDouble(cell -> Math.abs(cell.number()))
            .filter(size -> size > 0)
            .sorted()
            .toArray();
    double typical = sizes.length == 0 ? 1 : sizes[sizes.length / 2];
    if (typical < 0.01) {
      return number -> number == 0 ? "0" : scientific(number);
    }
    int decimals =
        Arrays.stream(sizes).allMatch(size -> size == Math.rint(size))
            ? 0
            : (int) Math.max(0, Math.min(3, 2 - Math.floor(Math.log10(typical))));
    return number -> {
      // A number that is not zero must never be shown as zero.
      if (number != 0 && Math.abs(number) < 0.5 * Math.pow(10, -decimals)) {
        return wide && number > 0
            ? "<" + NumberText.exact(Math.pow(10, -decimals))
            : scientific(number);
      }
      return String.format(Locale.ROOT, "%,." + decimals + "f", number + 0.0)
          .replace(',', NARROW_SPACE);
    };
  }

  private static String scientific(double number) {
    return String.format(Locale.ROOT, "%.2e", number).replaceFirst("e\\+?(-?)0*(\\d)", "e$1$2");
  }
}
