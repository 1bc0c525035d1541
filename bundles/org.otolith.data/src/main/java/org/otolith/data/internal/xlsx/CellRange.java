package org.otolith.data.internal.xlsx;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.core.stock.Span;

/** A block of a sheet. Rows and columns count from 1. */
public record CellRange(Span rows, Span columns) {
  private static final int LAST_ROW = 1_048_576;
  private static final int LAST_COLUMN = 16_384;
  private static final Pattern RANGE =
      Pattern.compile("([A-Z]{1,3})([1-9]\\d{0,6})?:([A-Z]{1,3})([1-9]\\d{0,6})?");

  public static final CellRange ALL =
      new CellRange(new Span(1, LAST_ROW), new Span(1, LAST_COLUMN));

  /** Parses a range as a spreadsheet writes it: B3:L40, or B3:L to the last row, or B:L. */
  public static CellRange parse(String text, Place writtenAt) {
    Matcher range = RANGE.matcher(text.replace("$", "").strip().toUpperCase(Locale.ROOT));
    if (range.matches()) {
      int top = range.group(2) == null ? 1 : Integer.parseInt(range.group(2));
      int bottom = range.group(4) == null ? LAST_ROW : Integer.parseInt(range.group(4));
      int left = column(range.group(1));
      int right = column(range.group(3));
      if (top <= bottom && left <= right) {
        return new CellRange(new Span(top, bottom), new Span(left, right));
      }
    }
    throw new ProblemException(
        "bad-layout",
        writtenAt,
        "\"%s\" is no range of cells; give the top left and the bottom right, as in \"B3:L40\", and"
            + " name the sheet apart",
        text);
  }

  private static int column(String letters) {
    return letters.chars().reduce(0, (number, letter) -> 26 * number + letter - 'A' + 1);
  }
}
