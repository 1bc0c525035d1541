package org.otolith.data.internal.csv;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.otolith.data.internal.problem.Problem;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.problem.Severity;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Column;
import org.otolith.data.internal.table.RowIndex;
import org.otolith.data.internal.table.Table;
import org.otolith.data.internal.table.Unit;
import org.otolith.data.internal.text.TextFile;

/** Reads a CSV file into a table: wide, with ages or years across, or long. */
public final class CsvReader {
  private static final Set<String> KEYS =
      Set.of(Column.FLEET, "option", Column.YEAR, Column.AGE, "length");

  private final Frame frame;
  private final CellReader cells;
  private final Problems problems;

  private CsvReader(Frame frame, CellReader cells, Problems problems) {
    this.frame = frame;
    this.cells = cells;
    this.problems = problems;
  }

  public static Table read(TextFile file, CsvOptions options, Problems problems) {
    file.noteEncoding(problems);
    return problems.apart(
        own -> {
          Records records = Records.of(file, options.separator());
          Frame frame = Frame.of(file, records.rows(), own);
          NumberStyle style = NumberStyle.of(frame, records.separator(), options.decimal());
          IntStream.range(0, frame.header().size())
              .forEach(index -> style.doubtGrouping(frame.column(index), own));
          return new CsvReader(frame, new CellReader(style, options.missing()), own).table();
        });
  }

  private Table table() {
    Header header = new Header(frame, problems);
    List<Column> columns = new ArrayList<>();
    header.named().forEach((name, index) -> columns.add(column(name, frame.column(index))));
    Table table = header.across().isEmpty() ? longForm(columns) : wideForm(columns, header);
    cells.report(problems);
    if (table.wide()) {
      new RowIndex(table, table.keys(), frame.header().get(0).place());
    }
    return table;
  }

  private Column column(String name, List<Field> fields) {
    boolean label = name.equals(Column.YEAR) || name.equals(Column.AGE);
    List<Cell> read =
        fields.stream().map(field -> label ? cells.label(name, field) : cells.any(field)).toList();
    List<Cell> texts = read.stream().filter(Cell::isText).toList();
    if (!label && !texts.isEmpty() && read.stream().filter(Cell::isNumber).count() > texts.size()) {
      // It may be a column of codes, so this becomes an error only where it is used as numbers.
      problems.addFolded(
          texts.stream()
              .map(
                  cell ->
                      new Problem(
                          Severity.WARNING,
                          cell.placeOr(fields.get(0).place()),
                          "\""
                              + cell.text()
                              + "\" is text among the numbers of column '"
                              + name
                              + "'; correct it, or write NA if the value is missing"))
              .toList());
    }
    return new Column(
        name, KEYS.contains(name) ? Column.Role.KEY : Column.Role.VALUE, Unit.NONE, read);
  }

  private static Table longForm(List<Column> columns) {
    Table table = Table.of(columns);
    Column first = columns.get(0);
    if (table.keys().isEmpty()
        && columns.size() > 1
        && first.cells().stream().allMatch(Cell::isText)) {
      columns.set(0, first.as(Column.Role.KEY));
    }
    // Beside an age, a length is what was measured.
    boolean measured = table.values().isEmpty();
    return Table.of(columns)
        .map(
            column ->
                measured && column.name().equals("length") ? column.as(Column.Role.VALUE) : column);
  }

  private Table wideForm(List<Column> down, Header header) {
    int width = header.across().size();
    List<Cell> labels = new ArrayList<>();
    List<Cell> values = new ArrayList<>();
    for (Row row : frame.rows()) {
      header
          .across()
          .forEach(
              (index, label) -> {
                labels.add(label);
                values.add(cells.number(row.fields().get(index)));
              });
    }
    boolean keyed = down.stream().anyMatch(column -> column.role() == Column.Role.KEY);
    List<Column> columns = new ArrayList<>();
    for (Column column : down) {
      boolean key =
          !keyed
              || column.role() == Column.Role.KEY
              || column.cells().stream().allMatch(Cell::isText);
      columns.add(
          column
              .as(key ? Column.Role.KEY : Column.Role.LABEL)
              .holding(
                  column.cells().stream()
                      .flatMap(cell -> Collections.nCopies(width, cell).stream())
                      .toList()));
    }
    // Years come before ages, whichever way the file runs.
    int age = down.stream().map(Column::name).toList().indexOf(Column.AGE);
    columns.add(
        age < 0 ? columns.size() : age,
        new Column(header.acrossName(), Column.Role.KEY, Unit.NONE, labels));
    columns.add(new Column(Column.VALUE, Column.Role.VALUE, Unit.NONE, values));
    return new Table(columns, true);
  }
}
