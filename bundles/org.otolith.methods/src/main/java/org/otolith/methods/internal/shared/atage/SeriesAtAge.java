package org.otolith.methods.internal.shared.atage;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.otolith.api.internal.problem.Wording;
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
import org.otolith.core.internal.referencepoints.perrecruit.AgeClass;
import org.otolith.core.internal.referencepoints.perrecruit.ThompsonBellYield;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/**
 * A number, or a series by age and perhaps by year. Its ages may be fractions, if it is by age
 * alone.
 */
public final class SeriesAtAge {
  /** Ages closer than this are the same, since ages in months are written with few decimals. */
  static final double NEAR = 0.006;

  private final String name;
  private final Place place;
  private final Optional<YearAgeGrid> whole;
  private final NavigableMap<Double, Cell> fractions = new TreeMap<>();

  /** Takes the ages that a list without keys is laid over, if they are known. */
  public SeriesAtAge(String name, LocatedTable given, Optional<Span> ages) {
    this.name = name;
    place = given.place();
    Table table = given.table();
    Optional<Column> key =
        table
            .key(Column.AGE)
            .filter(
                column ->
                    table.keys().size() == 1
                        && column.cells().stream().allMatch(cell -> cell.number() >= 0)
                        && column.cells().stream()
                            .anyMatch(cell -> !NumberText.isWhole(cell.number())));
    if (key.isPresent()) {
      new RowIndex(table, table.keys(), place);
      IntStream.range(0, table.rowCount())
          .forEach(
              row ->
                  fractions.put(key.get().cell(row).number(), table.onlyValues(place).cell(row)));
      whole = Optional.empty();
      return;
    }
    if (ages.isEmpty() && table.keys().isEmpty() && table.rowCount() > 1) {
      throw new ProblemException(
          "missing-setting",
          place,
          "%s does not say which ages its values are for; add ages = 1..%s, or name them, as in [1"
              + " = 0.3, 2+ = 0.2]",
          name,
          table.rowCount());
    }
    whole =
        Optional.of(
            new YearAgeGrid(
                name, ages.map(span -> YearAgeGrid.byAge(name, given, span)).orElse(given)));
  }

  String name() {
    return name;
  }

  Place place() {
    return place;
  }

  boolean isFractional() {
    return whole.isEmpty();
  }

  /** Returns the ages, of which there are none if the series is one number. */
  List<Double> ages() {
    return whole
        .map(grid -> grid.ages().stream().map(Integer::doubleValue).toList())
        .orElseGet(() -> List.copyOf(fractions.keySet()));
  }

  SortedSet<Integer> years() {
    return whole.map(YearAgeGrid::years).orElseGet(TreeSet::new);
  }

  /**
   * Returns a cell with its place, which is empty where it is missing. A whole age serves all its
   * steps.
   */
  Cell cell(int year, double age) {
    int of = (int) (age + NEAR);
    return whole
        .map(grid -> Cell.of(grid.at(year, of)).at(grid.placeOf(year, of)))
        .orElseGet(
            () ->
                fractions.subMap(age - NEAR, age + NEAR).values().stream()
                    .findFirst()
                    .orElse(Cell.EMPTY));
  }

  /** Returns the value at each age of a schedule, and fails if one is missing or negative. */
  public ToDoubleFunction<AgeClass> over(ThompsonBellYield schedule, Problems problems) {
    if (!years().isEmpty()) {
      throw new ProblemException(
          "wrong-shape",
          place,
          "%s is by year, and must be by age alone; pick one year, as in x[%s]",
          name,
          years().last());
    }
    ToDoubleFunction<AgeClass> value =
        age -> cell(0, Math.min(age.age(), schedule.lastAge())).number();
    List<Problem> faults = new ArrayList<>();
    for (AgeClass age : schedule.classes()) {
      if (!(value.applyAsDouble(age) >= 0)) {
        faults.add(
            Problem.error(
                "missing-value",
                cell(0, age.age()).placeOr(place),
                "%s is missing or negative at age %s; supply a number of 0 or more",
                name,
                NumberText.rounded(age.age(), 4)));
      }
    }
    problems.addFolded(faults);
    problems.stopOnErrors();
    return value;
  }

  /** Returns the years to average, for one year of a projection or for no year in particular. */
  List<Integer> yearsFor(OptionalInt year, boolean orBefore, Optional<Span> average) {
    SortedSet<Integer> years = years();
    if (years.isEmpty() || (years.size() == 1 && year.isEmpty())) {
      return List.of(years.isEmpty() ? 0 : years.first());
    }
    if (year.isPresent() && years.contains(year.getAsInt())) {
      return List.of(year.getAsInt());
    }
    if (year.isPresent() && orBefore && years.contains(year.getAsInt() - 1)) {
      return List.of(year.getAsInt() - 1);
    }
    if (average.isEmpty() || !years.containsAll(average.get().stream().boxed().toList())) {
      throw new ProblemException(
          "missing-setting",
          place,
          "%s has %s%s; name some of them with average = ..., or pick one, as in x[%s]",
          name,
          Wording.runs(Column.YEAR, years),
          year.isPresent() ? ", and not " + year.getAsInt() : "",
          years.last());
    }
    return average.get().stream().boxed().toList();
  }
}
