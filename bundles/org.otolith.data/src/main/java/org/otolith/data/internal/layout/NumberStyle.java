package org.otolith.data.internal.layout;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.problem.Problems;

/**
 * The way in which one file writes its numbers: the decimal mark, and with it the mark that groups
 * digits.
 */
public enum NumberStyle {
  POINT('.', ','),
  COMMA(',', '.');

  private static final char MINUS_SIGN = 0x2212;
  private static final char TYPOGRAPHIC_APOSTROPHE = 0x2019;

  /**
   * A long of this many digits and a power of ten are both exact, so their quotient rounds right.
   */
  private static final int EXACT_DIGITS = 15;

  /**
   * Once this many more cells prove one decimal mark than the other, the rest of the table is not
   * examined.
   */
  private static final int DECISIVE_LEAD = 1000;

  final char decimal;
  private final char group;

  NumberStyle(char decimal, char group) {
    this.decimal = decimal;
    this.group = group;
  }

  NumberStyle other() {
    return this == POINT ? COMMA : POINT;
  }

  /**
   * Returns the style that the table's numbers prove. It reports an error if they prove none and
   * the choice matters.
   *
   * @param across the columns that hold one quantity between them
   * @param pointInDoubt whether the file is of a kind in which 1.200 often means 1200
   */
  static NumberStyle of(
      TableBody body, Set<Integer> across, boolean pointInDoubt, Problems problems) {
    int forPoint = 0;
    int forComma = 0;
    RawField doubtful = null;
    for (int row = 0;
        row < body.rows().size() && Math.abs(forPoint - forComma) < DECISIVE_LEAD;
        row++) {
      for (int column = 0; column < body.header().size(); column++) {
        RawField field = body.field(row, column);
        if (!field.hasMark()) {
          continue;
        }
        double withPoint = POINT.parse(field);
        double withComma = COMMA.parse(field);
        if (Double.isNaN(withPoint) != Double.isNaN(withComma)) {
          forPoint += Double.isNaN(withComma) ? 1 : 0;
          forComma += Double.isNaN(withPoint) ? 1 : 0;
        } else if (doubtful == null
            && Double.compare(withPoint, withComma) != 0
            && (pointInDoubt || field.text().contains(","))) {
          doubtful = field;
        }
      }
    }
    if (doubtful != null && (forPoint == 0) == (forComma == 0)) {
      problems.error("ambiguous-decimal-mark", doubtful.place(), "%s", ambiguityMessage(doubtful));
    } else if (forPoint + forComma == 0) {
      Stream.concat(Stream.of(across), IntStream.range(0, body.header().size()).mapToObj(Set::of))
          .flatMap(columns -> findSuspiciouslySmall(body, columns).stream())
          .findFirst()
          .ifPresent(
              field ->
                  problems.warn(
                      "doubtful-decimal-mark",
                      field.place(),
                      "this is read with a decimal point, but is then far below the whole numbers"
                          + " beside it: %s",
                      ambiguityMessage(field)));
    }
    return forComma > forPoint ? COMMA : POINT;
  }

  /** Finds a field such as 1.288 among numbers such as 243, which suggest that it means 1288. */
  private static Optional<RawField> findSuspiciouslySmall(TableBody body, Set<Integer> columns) {
    List<RawField> fields =
        columns.stream()
            .sorted()
            .flatMap(column -> body.column(column).stream().limit(DECISIVE_LEAD))
            .toList();
    double largest =
        fields.stream()
            .filter(field -> POINT.parse(field) == COMMA.parse(field))
            .mapToDouble(POINT::parse)
            .max()
            .orElse(0);
    return fields.stream()
        .filter(
            field ->
                POINT.parse(field) < COMMA.parse(field)
                    && ColumnReader.FAR_ABOVE * POINT.parse(field) < largest)
        .findFirst();
  }

  private static String ambiguityMessage(RawField field) {
    return "\""
        + field.text()
        + "\" is "
        + NumberText.exact(POINT.parse(field))
        + " with a decimal point and "
        + NumberText.exact(COMMA.parse(field))
        + " with a decimal comma, and the file does not show which is meant; add decimal = \".\" or"
        + " decimal = \",\" where it is read";
  }

  /**
   * Returns whether a number was read with a group mark that the other style would take as decimal,
   * as 1.250 read as 1250.
   */
  boolean isGrouped(RawField field, double number) {
    return Math.abs(number) >= 1000
        && field.text().indexOf(group) >= 0
        && Math.abs(number) > Math.abs(other().parse(field));
  }

  /** Returns the field's value, or NaN unless it is a finite number in this style. */
  double parse(RawField field) {
    return field.isStoredAsNumber() ? Double.parseDouble(field.text()) : parse(field.text());
  }

  /**
   * Parses a number without a regular expression, which would take most of the time that a large
   * file needs.
   */
  public double parse(String text) {
    int start = isSign(text, 0) ? 1 : 0;
    int whole = afterWholePart(text, start);
    int end =
        whole < text.length() && text.charAt(whole) == decimal
            ? afterDigits(text, whole + 1)
            : whole;
    if ((whole == start && end <= whole + 1) || afterExponent(text, end) != text.length()) {
      return Double.NaN;
    }
    double size =
        end == text.length() && end - start <= EXACT_DIGITS
            ? quotient(text, start, whole)
            : Double.parseDouble(plain(text.substring(start)));
    return !Double.isFinite(size) ? Double.NaN : start == 1 && text.charAt(0) != '+' ? -size : size;
  }

  private static double quotient(String text, int start, int whole) {
    long digits = 0;
    long scale = 1;
    for (int i = start; i < text.length(); i++) {
      if (isDigit(text.charAt(i))) {
        digits = 10 * digits + (text.charAt(i) - '0');
        scale *= i > whole ? 10 : 1;
      }
    }
    return (double) digits / scale;
  }

  private String plain(String text) {
    StringBuilder plain = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (!groups(c)) {
        plain.append(c == decimal ? '.' : c == MINUS_SIGN ? '-' : c);
      }
    }
    return plain.toString();
  }

  private int afterWholePart(String text, int start) {
    int end = afterDigits(text, start);
    boolean mayBeGrouped = end > start && end - start <= 3 && text.charAt(start) != '0';
    while (mayBeGrouped
        && end < text.length()
        && groups(text.charAt(end))
        && afterDigits(text, end + 1) == end + 4) {
      end += 4;
    }
    return end;
  }

  private static int afterExponent(String text, int start) {
    if (start == text.length() || (text.charAt(start) != 'e' && text.charAt(start) != 'E')) {
      return start;
    }
    int digits = start + (isSign(text, start + 1) ? 2 : 1);
    int end = afterDigits(text, digits);
    return end > digits ? end : start;
  }

  private static int afterDigits(String text, int start) {
    int end = start;
    while (end < text.length() && isDigit(text.charAt(end))) {
      end++;
    }
    return end;
  }

  private boolean groups(char c) {
    return c == group || c == '\'' || c == TYPOGRAPHIC_APOSTROPHE || Character.isSpaceChar(c);
  }

  private static boolean isDigit(char c) {
    return '0' <= c && c <= '9';
  }

  private static boolean isSign(String text, int at) {
    return at < text.length()
        && (text.charAt(at) == '-' || text.charAt(at) == '+' || text.charAt(at) == MINUS_SIGN);
  }
}
