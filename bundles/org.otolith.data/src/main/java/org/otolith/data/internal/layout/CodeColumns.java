package org.otolith.data.internal.layout;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.internal.table.NameColumns;
import org.otolith.api.table.Column;

/**
 * Tells, as a table is read, which columns hold names or codes, so that they are shown and matched
 * as written.
 */
final class CodeColumns {
  private static final Pattern HEADING =
      Pattern.compile(
          "(post_?|sub_?|ices_?|stat_?)?(stratum|strata|rectangle|rect|rec|square|division|subarea|haul|set|station|trip|cruise|vessel|ship|fleet|option|tag|id|code)(_?(id|no|nr|code|name))?|.*_(id|code)");
  private static final Pattern ICES_RECTANGLE = Pattern.compile("\\d\\d[A-M]\\d");
  private static final Pattern PADDED_OR_LONG = Pattern.compile("0\\d++|\\d{16,}+");

  private CodeColumns() {}

  /** Returns whether a heading is one of those that usually stand over names. */
  static boolean isNaming(String heading) {
    return HEADING.matcher(heading).matches();
  }

  /**
   * Returns the column as names if its heading or its cells show that it holds them, and otherwise
   * unchanged.
   */
  static Column recognised(Column column, ColumnReader.Parsed parsed) {
    if (parsed.spelled().isEmpty() || NameColumns.isQuantity(column.name())) {
      return column;
    }
    if (isNaming(column.name()) || !parsed.isMostlyNumbers() || holdsRectangles(parsed)) {
      return NameColumns.of(column);
    }
    if (spellings(parsed).allMatch(text -> PADDED_OR_LONG.matcher(text).matches())) {
      return spellings(parsed).anyMatch(CodeColumns::losesDigits)
          ? NameColumns.asText(column)
          : NameColumns.spelled(column);
    }
    return column;
  }

  private static Stream<String> spellings(ColumnReader.Parsed parsed) {
    return parsed.spelled().stream().mapToObj(row -> parsed.fields().get(row).text());
  }

  private static boolean holdsRectangles(ColumnReader.Parsed parsed) {
    return IntStream.range(0, parsed.numbers().length)
        .allMatch(
            row ->
                Double.isNaN(parsed.numbers()[row])
                    || parsed.numbers()[row] < 0
                    || ICES_RECTANGLE.matcher(parsed.fields().get(row).text()).matches());
  }

  private static boolean losesDigits(String digits) {
    return digits.length() > 15
        && new BigDecimal(digits).compareTo(BigDecimal.valueOf(Double.parseDouble(digits))) != 0;
  }
}
