package org.otolith.api.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;

/**
 * A table of data or of results is always held in long form, with one row for each combination of
 * its keys. A table with one column of values is a series.
 *
 * @param wide whether the table is shown and written with its ages across
 */
public record Table(List<Column> columns, boolean wide) {
  /** Refuses columns of unequal length. */
  public Table {
    columns = List.copyOf(columns);
    if (columns.stream().map(column -> column.cells().size()).distinct().count() != 1) {
      throw new IllegalArgumentException("a table needs columns, all of one length");
    }
  }

  /** Makes a table that is shown in long form. */
  public static Table of(List<Column> columns) {
    return new Table(columns, false);
  }

  /** Returns the number of rows. */
  public int rowCount() {
    return columns.get(0).cells().size();
  }

  /** Returns the names of the columns, in order. */
  public List<String> names() {
    return columns.stream().map(Column::name).toList();
  }

  /** Finds a column by its exact name. */
  public Optional<Column> find(String name) {
    return columns.stream().filter(column -> column.name().equals(name)).findFirst();
  }

  /**
   * Returns the column that a user named in any letter case, and fails at that place if there is
   * none.
   */
  public Column column(String name, Place namedAt) {
    return find(name)
        .or(() -> find(Column.normalise(name)))
        .orElseThrow(
            () ->
                new ProblemException(
                    "unknown-column",
                    namedAt,
                    "unknown column '%s'; %s",
                    name,
                    Wording.suggest(name, names())));
  }

  /** Returns the columns that tell the rows apart. */
  public List<Column> keys() {
    return withRole(Column.Role.KEY);
  }

  /** Finds a key column by its name. */
  public Optional<Column> key(String name) {
    return find(name).filter(column -> column.role() == Column.Role.KEY);
  }

  /** Returns the columns that hold values. */
  public List<Column> values() {
    return withRole(Column.Role.VALUE);
  }

  private List<Column> withRole(Column.Role role) {
    return columns.stream().filter(column -> column.role() == role).toList();
  }

  /**
   * Returns the values of a series, and fails at a place if the table has not just one column of
   * them.
   */
  public Column onlyValues(Place usedAt) {
    List<Column> values = values();
    if (values.size() != 1) {
      throw new ProblemException(
          "wrong-shape",
          usedAt,
          "one column of values is needed here, and this table has %s%s",
          values.size(),
          values.isEmpty()
              ? "; add one"
              : "; choose one by adding "
                  + Wording.list(values.stream().map(column -> "." + column.name()).toList()));
    }
    return values.get(0);
  }

  /** Returns a series of these values, with the keys and labels of this table. */
  public Table series(Column values) {
    List<Column> kept = new ArrayList<>();
    for (Column column : columns) {
      if (column.role() != Column.Role.VALUE && !column.name().equals(values.name())) {
        kept.add(column);
      } else if (column.role() == Column.Role.KEY) {
        // The key stays, so its copy as values needs another name.
        return series(
            new Column(
                Column.VALUE + "_" + values.name(),
                Column.Role.VALUE,
                values.unit(),
                values.cells()));
      }
    }
    kept.add(values.as(Column.Role.VALUE));
    return new Table(kept, wide);
  }

  /** Returns the table that results from changing each column. */
  public Table map(UnaryOperator<Column> change) {
    return new Table(columns.stream().map(change).toList(), wide);
  }

  /** Returns the table of the rows whose positions pass a test. */
  public Table rows(IntPredicate keep) {
    int[] kept = IntStream.range(0, rowCount()).filter(keep).toArray();
    return map(column -> column.picking(kept.length, row -> kept[row]));
  }

  /** Returns one row's keys in words, such as "year 1985, age 3". */
  public String describeRow(int row) {
    return keys().isEmpty()
        ? "row " + (row + 1)
        : keys().stream()
            .map(key -> key.name() + " " + key.cell(row).written())
            .collect(Collectors.joining(", "));
  }

  /**
   * Returns where a row was written, which is at its value if it has but one, and otherwise at its
   * first cell.
   */
  public Place placeOfRow(int row, Place fallback) {
    return (values().size() == 1 ? values() : columns).get(0).cell(row).placeOr(fallback);
  }
}
