package org.otolith.data.internal.layout;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.otolith.api.internal.problem.InputSizeLimit;
import org.otolith.api.internal.table.LazyList;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.problem.Place;

/**
 * The rows of a file or a sheet, split into fields. Blank rows and # comments are left out. All
 * text is in one string, since a logbook has millions of fields.
 */
public final class RawRows {
  /** Finds a field by the position that it was added with, and its index in its row. */
  @FunctionalInterface
  public interface Locator {
    Place of(int position, int column);
  }

  private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#[A-Z][A-Z/0]+[!?]?");

  private final StringBuilder texts;
  private final int[] textStarts;
  private final int[] positions;
  private final int[] rowStarts;
  private final BitSet stored;
  private final Locator locator;

  private RawRows(Builder builder, Locator locator) {
    texts = builder.texts;
    textStarts = builder.textStarts;
    positions = builder.positions;
    rowStarts = builder.rowStarts.build().toArray();
    stored = builder.stored;
    this.locator = locator;
  }

  public List<RawRow> rows() {
    return new LazyList<>(rowStarts.length - 1, row -> new RawRow(this, row));
  }

  int width(int row) {
    return rowStarts[row + 1] - rowStarts[row];
  }

  boolean isBlank(int row, int column) {
    int field = rowStarts[row] + column;
    return column >= width(row) || textStarts[field] == textStarts[field + 1];
  }

  String text(int row, int column) {
    int field = rowStarts[row] + column;
    return column >= width(row) ? "" : texts.substring(textStarts[field], textStarts[field + 1]);
  }

  boolean hasMark(int row, int column) {
    int field = rowStarts[row] + column;
    for (int i = column < width(row) ? textStarts[field] : 0;
        column < width(row) && i < textStarts[field + 1];
        i++) {
      if (texts.charAt(i) == '.' || texts.charAt(i) == ',') {
        return true;
      }
    }
    return false;
  }

  boolean isStoredAsNumber(int row, int column) {
    return column < width(row) && stored.get(rowStarts[row] + column);
  }

  Place place(int row, int column) {
    return locator.of(positions[rowStarts[row] + Math.min(column, width(row) - 1)], column);
  }

  /** Collects fields, row by row, and hands its arrays over without a copy. */
  public static final class Builder {
    private final Place file;
    private final StringBuilder texts;
    private final IntStream.Builder rowStarts = IntStream.builder().add(0);
    private final BitSet stored = new BitSet();
    private int[] textStarts;
    private int[] positions;
    private int fields;
    private int rowStart;

    /**
     * Makes room for about this many fields and characters.
     *
     * @param file the place at which too large a table is reported
     */
    public Builder(Place file, int expectedFields, int expectedCharacters) {
      this.file = file;
      texts = new StringBuilder(expectedCharacters);
      textStarts = new int[expectedFields + 1];
      positions = new int[expectedFields + 1];
    }

    public void addText(String text, int position) {
      InputSizeLimit.COLUMNS.require(fields - rowStart + 1L, file);
      if (fields + 1 == textStarts.length) {
        InputSizeLimit.CELLS.require(fields + 1L, file);
        int room = Math.min(InputSizeLimit.CELLS.most() + 1, fields + fields / 2 + 1024);
        textStarts = Arrays.copyOf(textStarts, room);
        positions = Arrays.copyOf(positions, room);
      }
      positions[fields++] = position;
      textStarts[fields] = texts.append(strip(text)).length();
    }

    /** Adds a number as a workbook stores it, so that its decimal mark is not in doubt. */
    public void addNumber(double number, int position) {
      stored.set(fields);
      addText(NumberText.exact(number), position);
    }

    public void endRow() {
      if (holdsData()) {
        rowStarts.add(fields);
        rowStart = fields;
      } else {
        stored.clear(rowStart, fields);
        texts.setLength(textStarts[rowStart]);
        fields = rowStart;
      }
    }

    public RawRows build(Locator locator) {
      return new RawRows(this, locator);
    }

    private boolean holdsData() {
      int start = textStarts[rowStart];
      if (texts.length() == start) {
        return false;
      }
      int end = textStarts[rowStart + 1];
      // An error such as #N/A is a value, and a lone # may head a column of row numbers.
      return end == start
          || texts.charAt(start) != '#'
          || SPREADSHEET_ERROR.matcher(texts.substring(start, end)).matches()
          || (end == start + 1 && texts.length() > end);
    }

    private static String strip(String text) {
      int start = 0;
      int end = text.length();
      while (start < end && isSpace(text.charAt(start))) {
        start++;
      }
      while (end > start && isSpace(text.charAt(end - 1))) {
        end--;
      }
      return text.substring(start, end);
    }

    private static boolean isSpace(char c) {
      return (c <= ' ' || c > '~')
          && (Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x200B);
    }
  }
}
