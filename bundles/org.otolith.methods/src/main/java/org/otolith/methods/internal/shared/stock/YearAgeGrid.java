package org.otolith.methods.internal.shared.stock;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoublePredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.otolith.api.internal.problem.InputSizeLimit;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.internal.table.RowIndex;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.api.table.Unit;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.records.RecordTable;

/** A series seen by year and age. Where it lacks one of those keys, it holds for all of them. */
public final class YearAgeGrid {
  private final String name;
  private final Place place;
  private final Table table;
  private final SortedSet<Integer> years;
  private final SortedSet<Integer> ages;
  private final boolean plusGroup;
  private final RowIndex rows;

  /**
   * Fails unless the series is by whole years and ages alone, each at most once.
   *
   * @param name what it is, for messages
   */
  public YearAgeGrid(String name, LocatedTable series) {
    this.name = name;
    this.place = series.place();
    this.table = series.table();
    for (Column key : table.keys()) {
      List<String> labels = key.cells().stream().map(Cell::written).distinct().toList();
      if (!key.name().equals(Column.YEAR) && !key.name().equals(Column.AGE) && labels.size() > 1) {
        throw new ProblemException(
            "wrong-shape",
            place,
            "%s must be by year and age, but this is also by %s; pick one, as in x[%s = \"%s\"]",
            name,
            key.name(),
            key.name(),
            labels.get(0));
      }
    }
    years = labels(Column.YEAR);
    ages = labels(Column.AGE);
    InputSizeLimit.YEARS.require(years.size(), place);
    InputSizeLimit.AGES.require(ages.size(), place);
    List<Cell> plus =
        table.key(Column.AGE).stream()
            .flatMap(key -> key.cells().stream())
            .filter(Cell::isPlusGroup)
            .toList();
    for (Cell label : plus) {
      if (label.number() < ages.last()) {
        throw new ProblemException(
            "wrong-plus-group",
            label.placeOr(place),
            "%s is a plus group, but the ages go on to %s; give all years one plus group, as their"
                + " last age",
            label.written(),
            ages.last());
      }
    }
    plusGroup = !plus.isEmpty();
    rows =
        new RowIndex(
            table,
            Stream.of(Column.YEAR, Column.AGE).flatMap(key -> table.key(key).stream()).toList(),
            place);
  }

  /** Lays a list without keys over the ages, in order. Any other series is returned unchanged. */
  public static LocatedTable byAge(String name, LocatedTable series, Span ages) {
    Table table = series.table();
    if (!table.keys().isEmpty() || table.rowCount() == 1) {
      return series;
    }
    if (table.rowCount() != ages.size()) {
      throw new ProblemException(
          "not-aligned",
          series.place(),
          "%s has %s values, but ages %s need %s; give one for each, or name their ages, as in [1 ="
              + " 0.3, 2+ = 0.2]",
          name,
          table.rowCount(),
          ages,
          ages.size());
    }
    Column key =
        new Column(
            Column.AGE, Column.Role.KEY, Unit.NONE, ages.stream().mapToObj(Cell::of).toList());
    return new LocatedTable(
        Table.of(List.of(key, table.onlyValues(series.place()))), series.place());
  }

  private SortedSet<Integer> labels(String key) {
    SortedSet<Integer> labels = new TreeSet<>();
    for (Cell cell : table.key(key).map(Column::cells).orElse(List.of())) {
      double limit = key.equals(Column.AGE) ? 999 : 2999;
      if (!NumberText.isWhole(cell.number()) || cell.number() < 0 || cell.number() > limit) {
        throw new ProblemException(
            "out-of-range",
            cell.placeOr(place),
            "%s needs a whole %s from 0 to %s in every row, and here it is %s; correct it",
            name,
            key,
            (int) limit,
            cell.isEmpty() ? "missing" : cell.written());
      }
      labels.add((int) cell.number());
    }
    return Collections.unmodifiableSortedSet(labels);
  }

  /** Returns what messages call the series. */
  public String name() {
    return name;
  }

  /** Returns where the spec gives the series. */
  public Place place() {
    return place;
  }

  /** Returns the years, of which there are none if the series is not by year. */
  public SortedSet<Integer> years() {
    return years;
  }

  /** Returns the ages, of which there are none if the series is not by age. */
  public SortedSet<Integer> ages() {
    return ages;
  }

  public boolean isByYearAlone() {
    return !years.isEmpty() && ages.isEmpty();
  }

  public boolean hasPlusGroup() {
    return plusGroup;
  }

  public boolean hasUnit() {
    return table.onlyValues(place).unit() != Unit.NONE;
  }

  /** Finds the row of a cell. A plus group's row also serves the ages above it. */
  public OptionalInt row(int year, int age) {
    List<String> key = new ArrayList<>();
    if (!years.isEmpty()) {
      key.add(String.valueOf(year));
    }
    if (!ages.isEmpty()) {
      key.add(String.valueOf(plusGroup ? Math.min(age, ages.last()) : age));
    }
    return rows.find(key);
  }

  /** Returns a number, or NaN if its cell is empty or absent. */
  public double at(int year, int age) {
    return cell(year, age).number();
  }

  /** Returns a year's number or NaN, for a series by year that may carry one age as its label. */
  public double inYear(int year) {
    return at(year, labelAge().first());
  }

  public Place placeOf(int year) {
    return placeOf(year, labelAge().first());
  }

  /** Returns the one age of a series by year, or a nominal one if it has none. */
  public Span labelAge() {
    int age = ages.isEmpty() ? 0 : ages.first();
    return new Span(age, age);
  }

  /** Returns the span from the first year to the last, for a series that is by year. */
  public Span yearSpan() {
    return new Span(years.first(), years.last());
  }

  /** Returns the span from the first age to the last, for a series that is by age. */
  public Span ageSpan() {
    return new Span(ages.first(), ages.last());
  }

  /** Returns each cell of a series by year with its place, and reports those that are negative. */
  public SortedMap<Integer, Cell> byYear(Problems problems) {
    refuseNegatives(yearSpan(), labelAge(), problems);
    SortedMap<Integer, Cell> cells = new TreeMap<>();
    years.forEach(year -> cells.put(year, Cell.of(inYear(year)).at(placeOf(year))));
    return cells;
  }

  public Place placeOf(int year, int age) {
    return cell(year, age).placeOr(place);
  }

  private Cell cell(int year, int age) {
    OptionalInt row = row(year, age);
    return row.isPresent() ? table.values().get(0).cell(row.getAsInt()) : Cell.EMPTY;
  }

  public List<Integer> lackedYears(Span wanted) {
    return wanted.where(year -> !years.isEmpty() && !years.contains(year));
  }

  public List<Integer> lackedAges(Span wanted) {
    return wanted.where(
        age -> !ages.isEmpty() && !ages.contains(age) && !(plusGroup && age > ages.last()));
  }

  /** Reports each number in these years and ages that is negative. */
  public void refuseNegatives(Span someYears, Span someAges, Problems problems) {
    problems.addFolded(
        faults(
            someYears,
            someAges,
            number -> number < 0,
            number ->
                name + " cannot be negative; correct " + number + RecordTable.orMissing(number)));
  }

  /**
   * Returns an error at each cell whose number is wrong. The message is made from the number's
   * text.
   */
  public List<Problem> faults(
      Span someYears, Span someAges, DoublePredicate wrong, UnaryOperator<String> message) {
    Set<Problem> faults = new LinkedHashSet<>();
    for (int year : someYears.where(year -> years.isEmpty() || years.contains(year))) {
      for (int age : someAges.where(age -> wrong.test(at(year, age)))) {
        String words = message.apply(NumberText.rounded(at(year, age), 10));
        faults.add(Problem.error("out-of-range", placeOf(year, age), "%s", words));
      }
    }
    return List.copyOf(faults);
  }
}
