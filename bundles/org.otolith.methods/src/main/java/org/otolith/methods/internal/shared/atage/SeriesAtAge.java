package org.otolith.methods.internal.shared.atage;

import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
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
  /** Ages in months are written with few decimals. */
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

  /** None if it is one number. */
  List<Double> ages() {
    return whole
        .map(grid -> grid.ages().stream().map(Integer::doubleValue).toList())
        .orElseGet(() -> List.copyOf(fractions.keySet()));
  }

  SortedSet<Integer> years() {
    return whole.map(YearAgeGrid::years).orElseGet(TreeSet::new);
  }

  /** With its place; empty where it is missing. A whole age serves all its steps. */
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

  /** Its value at each age of a schedule, all present and none negative. */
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
        one -> cell(0, Math.min(one.age(), schedule.lastAge())).number();
    problems.addFolded(
        schedule.classes().stream()
            .filter(one -> !(value.applyAsDouble(one) >= 0))
            .map(
                one ->
                    Problem.error(
                        "missing-value",
                        cell(0, one.age()).placeOr(place),
                        "%s is missing or negative at age %s; supply a number of 0 or more",
                        name,
                        NumberText.rounded(one.age(), 4)))
            .toList());
    problems.stopOnErrors();
    return value;
  }

  /** The years to average for one year, or for none. */
  List<Integer> yearsFor(OptionalInt year, boolean orBefore, Optional<Span> average) {
    NavigableSet<Integer> has = new TreeSet<>(years());
    Optional<Integer> own =
        year.stream()
            .flatMap(one -> orBefore ? IntStream.of(one, one - 1) : IntStream.of(one))
            .boxed()
            .filter(has::contains)
            .findFirst();
    if (has.isEmpty() || own.isPresent() || (has.size() == 1 && year.isEmpty())) {
      return List.of(own.orElse(has.isEmpty() ? 0 : has.first()));
    }
    return average
        .map(span -> span.stream().boxed().toList())
        .filter(has::containsAll)
        .orElseThrow(
            () ->
                new ProblemException(
                    "missing-setting",
                    place,
                    "%s has %s%s; name some of them with average = ..., or pick one, as in x[%s]",
                    name,
                    Wording.runs(Column.YEAR, has),
                    year.isPresent() ? ", and not " + year.getAsInt() : "",
                    has.last()));
  }
}
