package org.otolith.methods.internal.shared.records;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.otolith.api.internal.table.LazyList;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.api.table.Unit;

/** Records with the values of one column across, such as a count for each length. */
public final class WideRecordTable {
  private WideRecordTable() {}

  /**
   * Returns a table in long form, if it lacks a column because that column's values are its
   * headings.
   *
   * @param heading matches those, with the value as its first group and _ for a decimal point
   */
  public static RecordTable stacked(RecordTable given, ColumnName name, Pattern heading) {
    List<Column> across =
        given.table().columns().stream()
            .filter(column -> heading.matcher(column.name()).matches())
            .toList();
    if (across.isEmpty() || given.find(name.text()).isPresent()) {
      return given;
    }
    int width = across.size();
    int size = width * given.size();
    List<Cell> labels = new ArrayList<>();
    for (Column column : across) {
      String number = heading.matcher(column.name()).replaceFirst("$1");
      labels.add(Cell.of(Double.parseDouble(number.replace('_', '.'))));
    }
    List<Column> columns = new ArrayList<>();
    for (Column column : given.table().columns()) {
      if (!heading.matcher(column.name()).matches() && !column.name().equals(Column.VALUE)) {
        columns.add(column.picking(size, i -> i / width));
      }
    }
    List<Cell> repeated = new LazyList<>(size, i -> labels.get(i % width));
    columns.add(new Column(name.text(), Column.Role.KEY, Unit.NONE, repeated));
    if (across.stream().map(Column::unit).distinct().count() > 1) {
      throw new ProblemException(
          "wrong-unit",
          given.place(),
          "the counts of %s are in several units; declare one for all",
          given.name());
    }
    List<Cell> values = Column.across(across.stream().map(Column::cells).toList());
    columns.add(new Column(Column.VALUE, Column.Role.VALUE, across.get(0).unit(), values));
    return new RecordTable(given.name(), new Table(columns, true), given.place());
  }
}
