package org.otolith.data.internal.layout;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otolith.api.internal.problem.InputSizeLimit;
import org.otolith.api.internal.problem.RepeatedProblems;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;

/**
 * The meaning of a header row: the named columns, and the ages or years that run across, if any.
 */
final class HeaderRow {
  private static final Set<String> TOTALS = Set.of("total", "totals", "sum");

  private static final Set<String> LABELS =
      Set.of(Column.YEAR, Column.AGE, Column.FLEET, "start", "end");

  private static final Set<String> DIVISIONS =
      Set.of(
          "quarter", "season", "month", "week", "half", "period", "area", "region", "sex", "gear");

  private final Set<String> moreKeys = new HashSet<>();
  private final Map<String, Integer> named = new LinkedHashMap<>();
  private final Map<Integer, Cell> across = new LinkedHashMap<>();
  private final List<Integer> totals = new ArrayList<>();
  private final RepeatedProblems errors = new RepeatedProblems();
  private final RepeatedProblems warnings = new RepeatedProblems();
  private final String acrossName;
  private final TableBody body;
  private final Problems problems;

  HeaderRow(TableBody body, TableOptions options, Problems problems) {
    this.body = body;
    this.problems = problems;
    List<RawField> fields = body.header();
    for (int i = 0; i < fields.size(); i++) {
      int index = i;
      AgeAndYearLabels.parse(fields.get(i))
          .ifPresent(label -> across.put(index, label.at(fields.get(index).place())));
    }
    long years =
        across.values().stream().filter(label -> NumberText.isYear(label.number())).count();
    acrossName = years * 2 > across.size() ? Column.YEAR : Column.AGE;
    List<String> names = new ArrayList<>(fields.stream().map(options::nameOf).toList());
    if (names.get(0).matches("[\\d_]+")) {
      throw new ProblemException(
          "bad-header",
          fields.get(0).place(),
          "this row starts with a number where the name of a column belongs; add a header such as"
              + " year,1,2,3, or say where it is with rows = FIRST..LAST");
    }
    keepCountsOfYears(options, names);
    requireHeadings(options, names);
    if (!across.isEmpty()
        && AgeAndYearLabels.isCorner(names.get(0))
        && !names.contains(Column.YEAR)
        && !names.contains(Column.AGE)) {
      names.set(0, acrossName().equals(Column.YEAR) ? Column.AGE : Column.YEAR);
    }
    nameFirstColumnByItsCells(options, names);
    if (isWide(names)) {
      findMoreKeys(options, names);
    } else {
      warnOfUnnamedYears(names);
      across.clear();
    }
    for (int i = 0; i < fields.size(); i++) {
      if (!across.containsKey(i)) {
        name(i, names.get(i));
      }
    }
    checkLabels();
    errors.report(problems);
    warnings.report(problems);
    if (named.isEmpty()) {
      problems.stopOnErrors();
      throw new ProblemException(
          "bad-header",
          fields.get(0).place(),
          "no column of this table has a name; name its years or ages in the header");
    }
  }

  /**
   * Keeps the name of a value column called "years" that holds no calendar year, since it is a
   * count of years.
   */
  private void keepCountsOfYears(TableOptions options, List<String> names) {
    int index = names.lastIndexOf(Column.YEAR);
    if (index > 0
        && !options.headings().containsKey(Column.YEAR)
        && !LABELS.contains(names.get(index - 1))
        && across.isEmpty()
        && Column.normalise(body.header().get(index).text()).equals("years")
        && body.column(index).stream()
            .noneMatch(
                field ->
                    AgeAndYearLabels.parse(field)
                        .filter(label -> NumberText.isYear(label.number()))
                        .isPresent())) {
      names.set(index, "years");
    }
  }

  /**
   * Names a first column that has no heading and holds years, or whose heading names what runs
   * across.
   */
  private void nameFirstColumnByItsCells(TableOptions options, List<String> names) {
    Place corner = body.header().get(0).place();
    String first = names.get(0);
    if (first.isEmpty() && !names.contains(Column.YEAR) && firstColumnHolds(NumberText::isYear)) {
      names.set(0, Column.YEAR);
      problems.note(
          "default-taken",
          corner,
          "this column has no name and holds years, so it is taken as the year");
    } else if (!across.isEmpty()
        && first.equals(acrossName)
        && !options.headings().containsKey(first)) {
      boolean yearsAcross = first.equals(Column.YEAR);
      String down = yearsAcross ? Column.AGE : Column.YEAR;
      if (!names.contains(down)
          && firstColumnHolds(
              yearsAcross ? label -> label < InputSizeLimit.AGES.most() : NumberText::isYear)) {
        names.set(0, down);
        problems.note(
            "default-taken",
            corner,
            "the %ss run across this header, so the first column is taken as the %ss",
            first,
            down);
      }
    }
  }

  private boolean firstColumnHolds(DoublePredicate kind) {
    return body.column(0).stream()
        .allMatch(
            field ->
                AgeAndYearLabels.parse(field)
                    .filter(label -> kind.test(label.number()))
                    .isPresent());
  }

  /**
   * Finds the keys of a wide table beyond the usual ones: those declared, and any such as a quarter
   * that the rows need.
   */
  private void findMoreKeys(TableOptions options, List<String> names) {
    names.stream().filter(options.keys()::contains).forEach(moreKeys::add);
    List<Integer> keys =
        IntStream.range(0, names.size())
            .filter(i -> TableReader.KEYS.contains(names.get(i)) || moreKeys.contains(names.get(i)))
            .boxed()
            .collect(Collectors.toCollection(ArrayList::new));
    for (int i = 0; i < names.size() && !keys.isEmpty(); i++) {
      if (DIVISIONS.contains(names.get(i)) || CodeColumns.isNaming(names.get(i))) {
        long before = distinctRows(keys);
        keys.add(i);
        if (distinctRows(keys) > before) {
          moreKeys.add(names.get(i));
        }
      }
    }
  }

  private long distinctRows(List<Integer> columns) {
    return IntStream.range(0, body.rows().size())
        .mapToObj(row -> columns.stream().map(column -> body.field(row, column).text()).toList())
        .distinct()
        .count();
  }

  /** Returns the names of the keys of a wide table that do not have one of the usual names. */
  Set<String> moreKeys() {
    return moreKeys;
  }

  private void requireHeadings(TableOptions options, List<String> names) {
    new TreeMap<>(options.headings())
        .forEach(
            (key, heading) -> {
              if (!names.contains(key)) {
                throw new ProblemException(
                    "unknown-column",
                    body.header().get(0).place(),
                    "no column of this header is called \"%s\", which was named as the %s; %s",
                    heading,
                    key,
                    Wording.suggest(heading, body.header().stream().map(RawField::text).toList()));
              }
            });
  }

  /**
   * Warns if the first column looks like years but is not called so. They could be year classes, so
   * they are not taken for years.
   */
  private void warnOfUnnamedYears(List<String> names) {
    RawField first = body.header().get(0);
    if (across.size() > 1
        && across.size() == names.size() - 1
        && !AgeAndYearLabels.isKey(names.get(0))
        && body.column(0).stream()
            .allMatch(
                field ->
                    AgeAndYearLabels.parse(field)
                        .filter(label -> NumberText.isYear(label.number()))
                        .isPresent())) {
      warn(
          "no-year-column",
          first.place(),
          "no column is called year, so this is not read as a table by year and age; if these are"
              + " the years, add year = \"%s\" where the file is read",
          first.text());
    }
  }

  private boolean isWide(List<String> names) {
    if (across.isEmpty() || across.size() == names.size() || names.contains(acrossName())) {
      return false;
    }
    return acrossName().equals(Column.YEAR)
        || names.contains(Column.YEAR)
        || across.keySet().stream().allMatch(index -> names.get(index).startsWith(Column.AGE));
  }

  private void name(int index, String name) {
    RawField field = body.header().get(index);
    if (name.isEmpty() && isRowNumbers(body.column(index))) {
      problems.note(
          "counter-left-out",
          field.place(),
          "this column has no name and only counts the rows, so it is left out");
    } else if (name.isEmpty()) {
      error(
          "bad-header",
          field.place(),
          "column %s has values but no name; name it in the header",
          index + 1);
    } else if (!across.isEmpty() && TOTALS.contains(name)) {
      totals.add(index);
    } else {
      Integer earlier = named.putIfAbsent(name, index);
      if (earlier != null) {
        reportDuplicate(index, earlier);
      } else if (!across.isEmpty()) {
        checkBesideLabels(index, name);
      }
    }
  }

  /**
   * Checks a named column of a wide table, and reports it if it looks like values, since it is left
   * out of them.
   */
  private void checkBesideLabels(int index, String name) {
    RawField field = body.header().get(index);
    boolean doubtful = index > 0 && !moreKeys.contains(name) && couldBeValues(index, name);
    if (name.equals(Column.VALUE) || (doubtful && name.matches(".*\\d.*"))) {
      error(
          "bad-header",
          field.place(),
          "\"%s\" stands among the %ss, but is not one; correct it, or remove the column",
          field.text(),
          acrossName());
    } else if (name.equals("effort")) {
      warn(
          "effort-not-applied",
          field.place(),
          "the effort is kept beside the table, and nothing is divided by it; for catch per unit of"
              + " effort, write x / x.effort");
    } else if (doubtful) {
      warn(
          "column-left-out",
          field.place(),
          "column '%s' is not %s, so its values are no part of the table; if they should be,"
              + " correct its heading (a plus group is written as 10+)",
          field.text(),
          acrossName().equals(Column.AGE) ? "an age" : "a year");
    }
  }

  /**
   * Returns whether a named column may really hold values, so that a mistyped heading of the first
   * age does not pass for a label.
   */
  private boolean couldBeValues(int index, String name) {
    boolean leadingLength = name.equals("length") && index < across.keySet().iterator().next();
    return !LABELS.contains(name)
        && !leadingLength
        && (index > across.keySet().iterator().next()
            || body.column(index).stream()
                .anyMatch(field -> field.text().matches("[+-]?[\\d.,][\\d.,eE+\\h-]*")));
  }

  private void checkLabels() {
    Map<String, Integer> seen = new HashMap<>();
    across.forEach(
        (index, label) -> {
          Integer earlier = seen.putIfAbsent(label.key(), index);
          if (earlier != null) {
            reportDuplicate(index, earlier);
          } else if (NumberText.isYear(label.number()) != acrossName().equals(Column.YEAR)) {
            error(
                "bad-header",
                body.header().get(index).place(),
                "\"%s\" does not fit among the %ss of this header; correct it",
                label.written(),
                acrossName());
          }
        });
  }

  private void reportDuplicate(int index, int earlier) {
    RawField field = body.header().get(index);
    error(
        "bad-header",
        field.place(),
        "\"%s\" heads both column %s and column %s; rename or remove one",
        field.text(),
        earlier + 1,
        index + 1);
  }

  private static boolean isRowNumbers(List<RawField> fields) {
    int first = fields.get(0).text().equals("0") ? 0 : 1;
    return IntStream.range(0, fields.size())
        .allMatch(i -> fields.get(i).text().equals(String.valueOf(first + i)));
  }

  /** Returns the position of each named column. */
  Map<String, Integer> named() {
    return named;
  }

  /**
   * Returns the age or year of each column that has no name, by position. It is empty in long form.
   */
  Map<Integer, Cell> across() {
    return across;
  }

  String acrossName() {
    return acrossName;
  }

  /** Returns the positions of the columns of totals in a wide table. */
  List<Integer> totals() {
    return totals;
  }

  private void error(String code, Place place, String template, @Nullable Object... arguments) {
    errors.add(() -> Problem.error(code, place, template, arguments));
  }

  private void warn(String code, Place place, String template, @Nullable Object... arguments) {
    warnings.add(() -> Problem.warning(code, place, template, arguments));
  }
}
