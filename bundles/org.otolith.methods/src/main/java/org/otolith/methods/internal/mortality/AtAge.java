package org.otolith.methods.internal.mortality;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.problem.Problem;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.problem.Wording;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Column;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.result.ColumnSpec;
import org.otolith.methods.internal.frequency.Frequencies;
import org.otolith.methods.internal.records.Groups;
import org.otolith.methods.internal.stock.Grid;

/** A step's numbers by age and perhaps by year, in groups, within its ages and years. */
final class AtAge {
  /** The year of numbers that have none. */
  static final int NO_YEAR = 0;

  private final Settings step;
  private final Frequencies numbers;
  private final Groups groups;
  private final Map<Groups.Group, Grid> grids = new HashMap<>();
  private final Span ages;

  AtAge(Settings step, Problems problems) {
    this.step = step;
    ages = step.get(Inputs.AGES).orElseThrow();
    numbers =
        new Frequencies(
                Inputs.NUMBERS.name(),
                step.get(Inputs.NUMBERS).orElseThrow(),
                Column.AGE,
                false,
                problems)
            .ofFish();
    groups =
        numbers.groups(numbers.keys(Column.YEAR), List.of(Rates.ESTIMATES, Rates.POINTS), problems);
    if (ages.size() < 2) {
      throw new ProblemException(
          "too-few-data",
          step.place(Inputs.AGES),
          "mortality needs two ages or more; give a range, such as %s..%s",
          ages.first(),
          ages.first() + 5);
    }
    for (Groups.Group group : groups.all()) {
      Grid grid = new Grid(Inputs.NUMBERS.name(), numbers.series(group));
      grids.put(group, grid);
      if (!grid.ageSpan().contains(ages)) {
        throw new ProblemException(
            "outside-data",
            step.place(Inputs.AGES),
            "%snumbers has %s; choose within those",
            Groups.about(group.label()),
            Wording.runs(Column.AGE, grid.ages()));
      }
      requireYears(step, grid.years(), group.label());
    }
  }

  /** Fails unless the step's years, if any, lie within these. */
  static void requireYears(Settings step, SortedSet<Integer> years, String label) {
    if (step.get(Inputs.YEARS)
        .filter(span -> years.isEmpty() || !new Span(years.first(), years.last()).contains(span))
        .isPresent()) {
      throw new ProblemException(
          "outside-data",
          step.place(Inputs.YEARS),
          "%s",
          years.isEmpty()
              ? "the data are not by year; remove years"
              : Groups.about(label)
                  + "the data have "
                  + Wording.runs(Column.YEAR, years)
                  + "; choose within those");
    }
  }

  Groups groups() {
    return groups;
  }

  Span ages() {
    return ages;
  }

  Unit unit() {
    return numbers.unit();
  }

  Grid grid(Groups.Group group) {
    return Objects.requireNonNull(grids.get(group));
  }

  boolean hasYears() {
    return !grid(groups.all().get(0)).years().isEmpty();
  }

  List<Integer> years(Groups.Group group) {
    return hasYears()
        ? grid(group).years().stream()
            .filter(year -> step.get(Inputs.YEARS).map(span -> span.contains(year)).orElse(true))
            .toList()
        : List.of(NO_YEAR);
  }

  /** The key of an estimate for one year. */
  List<Cell> key(int year) {
    return hasYears() ? List.of(Cell.of(year)) : List.of();
  }

  Optional<ColumnSpec> yearKey() {
    return hasYears() ? Optional.of(ColumnSpec.YEAR) : Optional.empty();
  }

  /** Such as "sex F, year 1985". */
  String label(Groups.Group group, String noun, int year) {
    return Stream.of(group.label(), hasYears() ? noun + " " + year : "")
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(", "));
  }

  /** Such as "age 3 in 1985". */
  String cell(int year, int age) {
    return "age " + age + (hasYears() ? " in " + year : "");
  }

  boolean endsInPlusGroup(Groups.Group group) {
    return grid(group).hasPlusGroup() && ages.last() == grid(group).ages().last();
  }

  void refusePlusGroup() {
    if (groups.all().stream().anyMatch(this::endsInPlusGroup)) {
      throw new ProblemException(
          "wrong-plus-group",
          step.place(Inputs.AGES),
          "%s+ is a plus group, which holds several year classes; end the ages at %s",
          ages.last(),
          ages.last() - 1);
    }
  }

  /** The numbers of one year at some ages; none, with a warning, if any is missing. */
  Optional<List<Double>> complete(Groups.Group group, int year, Span some, List<Problem> warnings) {
    Grid grid = grid(group);
    OptionalInt gap = some.stream().filter(age -> Double.isNaN(grid.at(year, age))).findFirst();
    gap.ifPresent(
        age ->
            warnings.add(
                Problem.warning(
                    "missing-data",
                    grid.placeOf(year, age),
                    "%snumbers is missing at %s, so the estimate that needs it is left empty;"
                        + " supply it, or choose other ages or years",
                    Groups.about(group.label()),
                    cell(year, age))));
    return gap.isPresent()
        ? Optional.empty()
        : Optional.of(some.stream().mapToObj(age -> grid.at(year, age)).toList());
  }
}
