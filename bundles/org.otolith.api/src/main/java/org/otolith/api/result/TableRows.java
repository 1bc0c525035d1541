package org.otolith.api.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;

/** This builder fills a declared table row by row. */
public final class TableRows {
  private final TableSpec spec;
  private final List<List<Cell>> rows = new ArrayList<>();
  private final Map<String, String> withheld = new LinkedHashMap<>();
  private final Set<String> dropped = new HashSet<>();

  TableRows(TableSpec spec) {
    this.spec = spec;
  }

  /** Adds a row, which has one cell for each declared column, even those that are left out. */
  public TableRows add(Cell... cells) {
    if (cells.length != spec.columns().size()) {
      throw new IllegalArgumentException(
          spec.name() + " has " + spec.columns().size() + " columns");
    }
    rows.add(List.of(cells));
    return this;
  }

  /** Adds a row of numbers alone. NaN gives an empty cell. */
  public TableRows add(double... numbers) {
    return add(List.of(), numbers);
  }

  /** Adds a row of a name and then numbers. */
  public TableRows add(String name, double... numbers) {
    return add(List.of(Cell.of(name)), numbers);
  }

  /** Adds a row of some cells, such as the keys of a group, and then numbers. */
  public TableRows add(List<Cell> first, double... numbers) {
    return add(
        Stream.concat(first.stream(), Arrays.stream(numbers).mapToObj(Cell::of))
            .toArray(Cell[]::new));
  }

  /** Leaves out a column that the data cannot give, and keeps the reason for whoever asks. */
  public TableRows withhold(String column, String reason) {
    withheld.put(column, reason);
    return drop(column);
  }

  /** Leaves out a column that has no meaning here, such as the year of a single cohort. */
  public TableRows drop(String column) {
    dropped.add(column);
    return this;
  }

  /** Leaves out some columns if there is a reason why the data cannot give them. */
  public TableRows withhold(Optional<String> reason, String... columns) {
    reason.ifPresent(words -> Stream.of(columns).forEach(column -> withhold(column, words)));
    return this;
  }

  /** Leaves out some columns if they have no meaning here. */
  public TableRows dropIf(boolean meaningless, String... columns) {
    if (meaningless) {
      dropped.addAll(List.of(columns));
    }
    return this;
  }

  /** Returns whether no row has been added. */
  public boolean isEmpty() {
    return rows.isEmpty();
  }

  /** Returns the table as it stands. */
  public ResultTable build() {
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < spec.columns().size(); i++) {
      ColumnSpec column = spec.columns().get(i);
      int index = i;
      if (!dropped.contains(column.name())) {
        columns.add(
            new Column(
                column.name(),
                column.role(),
                column.unit(),
                rows.stream().map(row -> row.get(index)).toList()));
      }
    }
    return new ResultTable(
        spec,
        new Table(columns, spec.wide()),
        Collections.unmodifiableMap(new LinkedHashMap<>(withheld)));
  }
}
