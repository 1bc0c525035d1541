package org.otolith.api.table;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import org.otolith.api.internal.table.LazyList;

/** A column of a table has a name, a role, a unit and one cell for each row. */
public record Column(String name, Role role, Unit unit, List<Cell> cells) {
  /** This is the name of a column of years. */
  public static final String YEAR = "year";

  /** This is the name of a column of ages. */
  public static final String AGE = "age";

  /** This is the name of a column of fleets. */
  public static final String FLEET = "fleet";

  /** This is the name of the values in a table that names only their years and ages. */
  public static final String VALUE = "value";

  /** A role says what a column does in its table. */
  public enum Role {
    /** The column tells the rows apart. */
    KEY,
    /** The column describes the rows, and goes along with any series that is taken from them. */
    LABEL,
    /** The column holds the values. */
    VALUE
  }

  /** Keeps its own copy of cells that could change. */
  public Column {
    cells = cells instanceof LazyList ? cells : List.copyOf(cells);
  }

  /** Returns a header as a spec names it: in lower case, with one underscore between words. */
  public static String normalise(String header) {
    return Normalizer.normalize(header, Normalizer.Form.NFC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^\\p{L}\\p{N}]+", "_")
        .replaceAll("^_|_$", "");
  }

  /** Returns the cell of a row, counted from 0. */
  public Cell cell(int row) {
    return cells.get(row);
  }

  /**
   * Returns the cell of a row, perhaps without its place, which is slow to find in a large file.
   */
  public Cell bare(int row) {
    return LazyList.bare(cells, row);
  }

  /** Returns a column of some of these rows, each of which may be picked more than once. */
  public Column picking(int size, IntUnaryOperator row) {
    return holding(
        new LazyList<>(
            size,
            i -> cell(row.applyAsInt(i)),
            i -> bare(row.applyAsInt(i)),
            i -> LazyList.spelling(cells, row.applyAsInt(i))));
  }

  /** Returns the cells of several columns row by row, as a wide table is read. */
  public static List<Cell> across(List<List<Cell>> columns) {
    int width = columns.size();
    return new LazyList<>(
        width * columns.get(0).size(),
        i -> columns.get(i % width).get(i / width),
        i -> LazyList.bare(columns.get(i % width), i / width));
  }

  /** Returns this column in another role. */
  public Column as(Role other) {
    return new Column(name, other, unit, cells);
  }

  /** Returns this column under another unit, without converting its numbers. */
  public Column in(Unit other) {
    return new Column(name, role, other, cells);
  }

  /** Returns this column with other cells. */
  public Column holding(List<Cell> others) {
    return new Column(name, role, unit, others);
  }
}
