package org.otolith.data.internal.layout;

import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.table.Cell;

/** Tells the titles above a table, and the notes and totals below it, from the table itself. */
record TitlesAndFootnotes(List<RawRow> rows, TableOptions options) {
  private static final int MOST_TITLES = 100;
  private static final int ROWS_SAMPLED = 1000;
  private static final Pattern SUMMARY =
      Pattern.compile("(?i)(grand )?(totals?|sum|mean|average)\\b:?");
  private static final Pattern WORD = Pattern.compile("\\p{L}{3}");
  private static final Pattern NOTE = Pattern.compile("[\\p{L} ]{3,30}:|\\*");

  /** Returns the index of the header among the rows. */
  int header() {
    // The median width is used, so that one overlong row cannot make the header look like a title.
    int[] widths =
        rows.stream()
            .limit(ROWS_SAMPLED)
            .mapToInt(row -> row.filled().size())
            .filter(width -> width > 1)
            .sorted()
            .toArray();
    int usual = widths.length == 0 ? 1 : widths[widths.length / 2];
    int wide = 0;
    while (rows.get(wide).filled().size() * 2 <= usual && !headsUnnamedYears(wide)) {
      wide++;
    }
    // A title may hold separators, and is then known by the header of years or ages below it.
    for (int row = 0; row < Math.min(MOST_TITLES, rows.size()) && !isData(rows.get(row)); row++) {
      if (headsLabels(row)) {
        return row;
      }
    }
    return wide;
  }

  /**
   * Returns whether a row is a header whose first cell is blank above years, as R writes a series.
   */
  private boolean headsUnnamedYears(int row) {
    return row + 1 < rows.size()
        && rows.get(row).field(0).isBlank()
        && !rows.get(row).field(1).isBlank()
        && NumberText.isYear(label(rows.get(row + 1).field(0)));
  }

  private static boolean isData(RawRow row) {
    List<RawField> filled = row.filled();
    return filled.size() > 1
        && filled.get(0).isNumeric()
        && filled.get(1).isNumeric()
        && !row.field(0).isBlank();
  }

  private boolean headsLabels(int row) {
    OptionalInt key = keyColumn(rows.get(row));
    // A row or two may come between, such as one of units or one with a slip in its year.
    for (int below = row + 1; key.isPresent() && below < Math.min(row + 4, rows.size()); below++) {
      if (AgeAndYearLabels.parse(rows.get(below).field(key.getAsInt())).isPresent()) {
        return true;
      }
      if (keyColumn(rows.get(below)).isPresent()) {
        return false;
      }
    }
    return false;
  }

  /** Returns the column that would hold the years or ages if this row were the header. */
  private OptionalInt keyColumn(RawRow row) {
    List<RawField> filled = row.filled();
    if (filled.size() < 2) {
      return OptionalInt.empty();
    }
    for (RawField field : filled) {
      if (AgeAndYearLabels.isKey(options.nameOf(field))) {
        return OptionalInt.of(field.column());
      }
    }
    int first = AgeAndYearLabels.isCorner(options.nameOf(filled.get(0))) ? 1 : 0;
    int corner = filled.get(first).column() - 1;
    return corner >= 0
            && first + 1 < filled.size()
            && label(filled.get(first)) + 1 == label(filled.get(first + 1))
        ? OptionalInt.of(corner)
        : OptionalInt.empty();
  }

  private static double label(RawField field) {
    return AgeAndYearLabels.parse(field).map(Cell::number).orElse(Double.NaN);
  }

  /** Returns the index of the first row after the data. */
  int end(int header) {
    int end = rows.size();
    int width = rows.get(header).filled().size();
    boolean labelled = startsWithLabels(header);
    while (end > header + 1 && isFooter(rows.get(end - 1), width, labelled)) {
      end--;
    }
    return end;
  }

  /**
   * Returns whether the data rows start with a year or an age, in which case a row that starts with
   * words cannot be data.
   */
  boolean startsWithLabels(int header) {
    return header + 1 < rows.size()
        && AgeAndYearLabels.parse(rows.get(header + 1).filled().get(0)).isPresent();
  }

  private static boolean isFooter(RawRow row, int width, boolean labelled) {
    List<RawField> filled = row.filled();
    String first = filled.get(0).text();
    Matcher summary = SUMMARY.matcher(first);
    if (summary.matches()
        || (labelled && (summary.lookingAt() || NOTE.matcher(first).lookingAt()))) {
      return true;
    }
    if (!WORD.matcher(first).find() || AgeAndYearLabels.parse(filled.get(0)).isPresent()) {
      return false;
    }
    long numbers = filled.stream().filter(RawField::isNumeric).count();
    return filled.size() == 1
        ? width > 1
        : labelled && (numbers == 0 || (numbers == 1 && width > 3 && filled.size() < width));
  }
}
