package org.otolith.data.internal.table;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;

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
    cells = cells instanceof View ? cells : List.copyOf(cells);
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
