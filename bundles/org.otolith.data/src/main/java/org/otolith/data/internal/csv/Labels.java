package org.otolith.data.internal.csv;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Column;

/** Ages and years as people write them: 3, age 3, Age_3, X3, 10+, X1985. */
final class Labels {
  // R turns the header 10+ into X10. when it reads a file.
  private static final Pattern LABEL =
      Pattern.compile(
          "(?i)(?:(?:age|year|[axy])[\\h_.-]?)?(\\d{1,4})(?:[.,]0+)?(\\h?\\+|_?plus|(?<=x\\d{1,2})\\.)?");
  private static final Map<String, String> SYNONYMS =
      Map.of("yr", Column.YEAR, "years", Column.YEAR, "ages", Column.AGE);

  private Labels() {}

  static Optional<Cell> parse(Field field) {
    Matcher label = LABEL.matcher(field.text());
    return label.matches()
        ? Optional.of(
            Cell.age(Integer.parseInt(label.group(1)), label.group(2) != null).at(field.place()))
        : Optional.empty();
  }

  static String columnName(Field header) {
    String name = Column.normalise(header.text());
    return SYNONYMS.getOrDefault(name, name);
  }
}
