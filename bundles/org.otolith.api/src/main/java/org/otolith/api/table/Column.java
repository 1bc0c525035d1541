package org.otolith.api.table;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import org.otolith.api.internal.table.LazyList;

/** One named column of a table. */
public record Column(String name, Role role, Unit unit, List<Cell> cells) {
  public static final String YEAR = "year";
  public static final String AGE = "age";
  public static final String FLEET = "fleet";

  /** The name of the values of a table that names only their years and ages. */
  public static final String VALUE = "value";

  /** What a column does in its table. */
  public enum Role {
    /** Tells the rows apart. */
    KEY,
    /** Describes the rows, and goes along with any series taken from them. */
    LABEL,
    VALUE
  }

  /** Keeps its own copy of cells that could change. */
  public Column {
    cells = cells instanceof LazyList ? cells : List.copyOf(cells);
  }

  /** A header as a spec names it: lower case, with one underscore between words. */
  public static String normalise(String header) {
    return Normalizer.normalize(header, Normalizer.Form.NFC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^\\p{L}\\p{N}]+", "_")
        .replaceAll("^_|_$", "");
  }

  public Cell cell(int row) {
    return cells.get(row);
  }

  /** The same, perhaps without its place, which takes most of the time in a large file. */
  public Cell bare(int row) {
    return LazyList.bare(cells, row);
  }

  /** Some of its rows, each perhaps more than once. */
  public Column picking(int size, IntUnaryOperator row) {
    return holding(
        new LazyList<>(size, i -> cell(row.applyAsInt(i)), i -> bare(row.applyAsInt(i))));
  }

  /** Columns read across their rows, as a wide table is. */
  public static List<Cell> across(List<List<Cell>> columns) {
    int width = columns.size();
    return new LazyList<>(
        width * columns.get(0).size(),
        i -> columns.get(i % width).get(i / width),
        i -> LazyList.bare(columns.get(i % width), i / width));
  }

  public Column as(Role other) {
    return new Column(name, other, unit, cells);
  }

  public Column in(Unit other) {
    return new Column(name, role, other, cells);
  }

  public Column holding(List<Cell> others) {
    return new Column(name, role, unit, others);
  }
}
