package org.otolith.api.table;

import org.jspecify.annotations.Nullable;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;

/**
 * A cell holds a number, a text, both (as the plus group "10+" and the name "007" do) or neither.
 *
 * @param number the number, or NaN if the cell holds none
 * @param text the text, which is empty if the cell holds none
 * @param place where the cell was written, or null if it was computed
 */
public record Cell(double number, String text, @Nullable Place place) {
  /** This cell stands for a missing value. */
  public static final Cell EMPTY = new Cell(Double.NaN, "", null);

  /** Makes a cell of a finite number, or an empty cell for NaN. */
  public static Cell of(double number) {
    if (Double.isInfinite(number)) {
      throw new IllegalArgumentException("a table cannot hold an infinite number");
    }
    return new Cell(number, "", null);
  }

  /** Makes a cell of text. */
  public static Cell of(String text) {
    return new Cell(Double.NaN, text, null);
  }

  /** Makes the cell of an age, which is written as in "10+" if it is a plus group. */
  public static Cell age(int age, boolean plusGroup) {
    return new Cell(age, plusGroup ? age + "+" : "", null);
  }

  /** Returns this cell with the place where it was written. */
  public Cell at(@Nullable Place written) {
    return new Cell(number, text, written);
  }

  /** Returns whether the cell holds a number, as a plus group also does. */
  public boolean isNumber() {
    return !Double.isNaN(number);
  }

  /** Returns whether the cell holds text and no number. */
  public boolean isText() {
    return !isNumber() && !text.isEmpty();
  }

  /** Returns whether the cell's value is missing. */
  public boolean isEmpty() {
    return !isNumber() && text.isEmpty();
  }

  /** Returns whether the cell is the label of a plus group. */
  public boolean isPlusGroup() {
    return isNumber() && !text.isEmpty() && !Character.isDigit(text.charAt(text.length() - 1));
  }

  /** Returns where the cell was written, or another place if it was computed. */
  public Place placeOr(Place fallback) {
    return place == null ? fallback : place;
  }

  /** Returns the number, or NaN for an empty cell, and fails at the cell if it holds text. */
  public double numberOrEmpty(Place fallback) {
    if (isText() || isPlusGroup()) {
      throw new ProblemException("not-a-number", placeOr(fallback), "%s", notANumber(text));
    }
    return number;
  }

  /** Returns the message, with its remedy, for text that stands where a number should. */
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

  /** Returns the cell as it stands in a result file. */
  public String written() {
    return isNumber() && text.isEmpty() ? NumberText.exact(number) : text;
  }

  /**
   * Returns the text by which cells are matched, under which "10+" is 10 and "007" is 7, but the
   * name "1.10" is not 1.1.
   */
  public String key() {
    return isNumber() && !(text.endsWith("0") && number != Math.rint(number))
        ? NumberText.exact(number)
        : text;
  }
}
