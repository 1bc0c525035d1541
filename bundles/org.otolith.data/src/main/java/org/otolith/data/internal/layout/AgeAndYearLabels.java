package org.otolith.data.internal.layout;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;

/** Parses ages and years as people write them: 3, age 3, Age_3, X3, 0-group, 10+, X1985, 2019*. */
final class AgeAndYearLabels {
  // R turns the header 10+ into X10. when it reads a file.
  private static final Pattern LABEL =
      Pattern.compile(
          "(?i)(?:(?:age|year|[axy])(?:\\h++|[_.-])?)?(\\d{1,4})(?:[.,]0++)?(\\h?\\+(?:gp)?|[\\h_]?plus|(?<=x\\d{1,2})\\.)?(?:[\\h_-]?(?:gr|gp|group))?(?:(?<=\\d{4})\\h?\\*{1,3})?");
  private static final Map<String, String> SYNONYMS =
      Map.of("yr", Column.YEAR, "years", Column.YEAR, "ages", Column.AGE);
  private static final Set<String> CORNERS =
      Set.of("", "year_age", "age_year", "years_ages", "ages_years");

  private AgeAndYearLabels() {}

  /**
   * Returns the age or year that a field holds, if any, as a cell that has no place in the file.
   */
  static Optional<Cell> parse(RawField field) {
    Matcher label = LABEL.matcher(field.text());
    return label.matches()
        ? Optional.of(Cell.age(Integer.parseInt(label.group(1)), label.group(2) != null))
        : Optional.empty();
  }

  static String usualName(String name) {
    return SYNONYMS.getOrDefault(name, name);
  }

  static boolean isKey(String name) {
    return name.equals(Column.YEAR) || name.equals(Column.AGE);
  }

  /**
   * Returns whether a first heading is blank or names both years and ages, so that the labels must
   * show which way the years run.
   */
  static boolean isCorner(String name) {
    return CORNERS.contains(name);
  }
}
