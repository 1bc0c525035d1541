package org.otolith.api.problem;

import java.nio.file.Path;

/**
 * A place is a stretch of one line of a file, or a cell of a workbook. Lines and columns count from
 * 1.
 *
 * @param sheet the name of the sheet, of which the line is then a row; it is empty in a text file
 */
public record Place(Path file, int line, int column, int length, String sheet) {
  private static final int LETTERS = 26;

  /** Makes a place in a text file. */
  public Place(Path file, int line, int column, int length) {
    this(file, line, column, length, "");
  }

  /** Returns the place that stands for a whole file. */
  public static Place startOf(Path file) {
    return new Place(file, 1, 1, 0);
  }

  /** Makes the place of a cell in a workbook. */
  public static Place inSheet(Path file, String sheet, int row, int column) {
    return new Place(file, row, column, 0, sheet);
  }

  /** Returns whether this is a cell of a workbook. */
  public boolean isInSheet() {
    return !sheet.isEmpty();
  }

  /** Returns the cell as a spreadsheet names it, such as Catch!C4. */
  public String cell() {
    StringBuilder letters = new StringBuilder();
    for (int rest = column; rest > 0; rest = (rest - 1) / LETTERS) {
      letters.insert(0, (char) ('A' + (rest - 1) % LETTERS));
    }
    return sheet + "!" + letters + line;
  }

  /** Returns a short name for the place, such as "catch.csv:4" or "book.xlsx Catch!C4". */
  public String brief() {
    return file.getFileName() + (isInSheet() ? " " + cell() : ":" + line);
  }

  /** Returns this place in words, for a message that stands at another place. */
  public String seenFrom(Place other) {
    if (isInSheet()) {
      return file.equals(other.file) ? cell() : brief();
    }
    return file.equals(other.file)
        ? "line " + line + (line == other.line ? ", column " + column : "")
        : file.getFileName() + " line " + line;
  }
}
