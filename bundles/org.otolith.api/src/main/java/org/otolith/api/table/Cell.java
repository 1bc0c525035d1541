package org.otolith.api.table;

import org.jspecify.annotations.Nullable;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;

/**
 * A number, a text, both (the plus group "10+") or neither.
 *
 * @param number NaN unless the cell holds one
 * @param text empty unless the cell holds one
 * @param place where it was written; null if it was computed
 */
public record Cell(double number, String text, @Nullable Place place) {
  public static final Cell EMPTY = new Cell(Double.NaN, "", null);

  /** A number, or an empty cell for NaN. */
  public static Cell of(double number) {
    if (Double.isInfinite(number)) {
      throw new IllegalArgumentException("a table cannot hold an infinite number");
    }
    return new Cell(number, "", null);
  }

  public static Cell of(String text) {
    return new Cell(Double.NaN, text, null);
  }

  public static Cell age(int age, boolean plusGroup) {
    return new Cell(age, plusGroup ? age + "+" : "", null);
  }

  public Cell at(@Nullable Place written) {
    return new Cell(number, text, written);
  }

  public boolean isNumber() {
    return !Double.isNaN(number);
  }

  public boolean isText() {
    return !isNumber() && !text.isEmpty();
  }

  public boolean isEmpty() {
    return !isNumber() && text.isEmpty();
  }

  public boolean isPlusGroup() {
    return isNumber() && !text.isEmpty();
  }

  public Place placeOr(Place fallback) {
    return place == null ? fallback : place;
  }

  /** The number, NaN if the cell is empty, and an error at the cell if it holds text. */
  public double numberOrEmpty(Place fallback) {
    if (!text.isEmpty()) {
      throw new ProblemException("not-a-number", placeOr(fallback), "%s", notANumber(text));
    }
    return number;
  }

  public static String notANumber(String text) {
    if (text.matches("-?\\d*+[.,]\\d++")) {
      return "\""
          + text
          + "\" is not a number in this file, which has another decimal mark; write it with a "
          + (text.contains(",") ? "point" : "comma");
    }
    return "\""
        + text
        + "\" is not a number; "
        + (text.matches("[\\d.,]++ ?(%|k?g|k?t)")
            ? "write the number alone, and declare its unit where the file is read, as in unit = "
                + (text.endsWith("%") ? "percent" : text.replaceAll("[^a-z]", ""))
            : "correct it, or write NA if the value is missing");
  }

  /** The cell as it stands in a result file. */
  public String written() {
    return isNumber() && text.isEmpty() ? NumberText.exact(number) : text;
  }

  /** What the cell is matched by, under which "10+" is 10. */
  public String key() {
    return isNumber() ? NumberText.exact(number) : text;
  }
}
