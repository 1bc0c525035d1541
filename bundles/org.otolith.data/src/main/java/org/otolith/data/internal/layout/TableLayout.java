package org.otolith.data.internal.layout;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.otolith.api.internal.table.RowIndex;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.data.internal.text.SpreadsheetSafeText;

/**
 * A table laid out as people read it: a wide one has a row for each year and a column for each age.
 *
 * @param wide whether the value columns are the ages of one quantity
 */
public record TableLayout(List<Column> columns, boolean wide) {
  private static final int CHUNK = 1 << 16;
  private static final CSVFormat RESULT_FORMAT =
      CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

  public static TableLayout of(Table table) {
    Optional<Column> ages = table.key(Column.AGE);
    if (!table.wide() || ages.isEmpty() || table.keys().size() < 2 || table.values().size() != 1) {
      return new TableLayout(table.columns(), false);
    }
    return pivot(table, ages.get());
  }

  private static TableLayout pivot(Table table, Column ages) {
    Column values = table.values().get(0);
    List<Column> down =
        table.columns().stream()
            .filter(
                column -> column.role() != Column.Role.VALUE && !column.name().equals(Column.AGE))
            .toList();
    Map<List<String>, Integer> firstRows = new LinkedHashMap<>();
    Map<String, Map<List<String>, Cell>> byAge = new LinkedHashMap<>();
    for (int row = 0; row < table.rowCount(); row++) {
      List<String> key = RowIndex.keyOf(down, row);
      firstRows.putIfAbsent(key, row);
      byAge
          .computeIfAbsent(ages.cell(row).written(), age -> new HashMap<>())
          .put(key, values.cell(row));
    }
    List<Column> columns = new ArrayList<>();
    down.forEach(
        column ->
            columns.add(column.holding(firstRows.values().stream().map(column::cell).toList())));
    byAge.forEach(
        (age, cells) ->
            columns.add(
                new Column(
                    age,
                    Column.Role.VALUE,
                    values.unit(),
                    firstRows.keySet().stream()
                        .map(key -> cells.getOrDefault(key, Cell.EMPTY))
                        .toList())));
    return new TableLayout(columns, true);
  }

  public int rowCount() {
    return columns.get(0).cells().size();
  }

  public String toCsv() {
    StringBuilder text = new StringBuilder();
    writeCsv(text);
    return text.toString();
  }

  /**
   * Writes CSV with commas, decimal points and full precision. A missing value is an empty cell.
   */
  public void writeCsv(Appendable out) {
    StringBuilder text = new StringBuilder();
    try (CSVPrinter printer = new CSVPrinter(text, RESULT_FORMAT)) {
      printer.printRecord(
          columns.stream().map(Column::name).map(SpreadsheetSafeText::guard).toList());
      for (int row = 0; row < rowCount(); row++) {
        for (Column column : columns) {
          Cell cell = column.cell(row);
          printer.print(cell.isText() ? SpreadsheetSafeText.guard(cell.text()) : cell.written());
        }
        printer.println();
        if (text.length() > CHUNK) {
          out.append(text);
          text.setLength(0);
        }
      }
      out.append(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
