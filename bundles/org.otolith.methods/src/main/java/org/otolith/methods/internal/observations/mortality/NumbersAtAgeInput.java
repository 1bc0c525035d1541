package org.otolith.methods.internal.observations.mortality;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.records.FrequencySeries;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/** A step's numbers by age and perhaps by year, in groups, within its ages and years. */
final class NumbersAtAgeInput {
  /** The year of numbers that have none. */
  static final int NO_YEAR = 0;

  private final Settings step;
  private final FrequencySeries numbers;
  private final RecordGroups groups;
  private final Map<RecordGroups.Group, YearAgeGrid> grids = new HashMap<>();
  private final Span ages;

  NumbersAtAgeInput(Settings step, Problems problems) {
    this.step = step;
    ages = step.get(MortalitySettings.AGES).orElseThrow();
    numbers =
        new FrequencySeries(
                MortalitySettings.NUMBERS.name(),
                step.get(MortalitySettings.NUMBERS).orElseThrow(),
                Column.AGE,
                false,
                problems)
            .ofFish();
    groups =
        numbers.groups(
            numbers.keys(Column.YEAR),
            List.of(MortalityEstimateTable.ESTIMATES, MortalityEstimateTable.POINTS),
            problems);
    if (ages.size() < 2) {
      throw new ProblemException(
          "too-few-data",
          step.place(MortalitySettings.AGES),
          "mortality needs two ages or more; give a range, such as %s..%s",
          ages.first(),
          ages.first() + 5);
    }
    for (RecordGroups.Group group : groups.all()) {
      YearAgeGrid grid = new YearAgeGrid(MortalitySettings.NUMBERS.name(), numbers.series(group));
      grids.put(group, grid);
      if (!grid.ageSpan().contains(ages)) {
        throw new ProblemException(
            "outside-data",
            step.place(MortalitySettings.AGES),
            "%snumbers has %s; choose within those",
            RecordGroups.about(group.label()),
            Wording.runs(Column.AGE, grid.ages()));
      }
      requireYears(step, grid.years(), group.label());
    }
  }

  /** Fails unless the step's years, if any, lie within these. */
  static void requireYears(Settings step, SortedSet<Integer> years, String label) {
    if (step.get(MortalitySettings.YEARS)
        .filter(span -> years.isEmpty() || !new Span(years.first(), years.last()).contains(span))
        .isPresent()) {
      throw new ProblemException(
          "outside-data",
          step.place(MortalitySettings.YEARS),
          "%s",
          years.isEmpty()
              ? "the data are not by year; remove years"
              : RecordGroups.about(label)
                  + "the data have "
                  + Wording.runs(Column.YEAR, years)
                  + "; choose within those");
    }
  }

  RecordGroups groups() {
    return groups;
  }

  Span ages() {
    return ages;
  }

  Unit unit() {
    return numbers.unit();
  }

  YearAgeGrid grid(RecordGroups.Group group) {
    return Objects.requireNonNull(grids.get(group));
  }

  boolean hasYears() {
    return !grid(groups.all().get(0)).years().isEmpty();
  }

  List<Integer> years(RecordGroups.Group group) {
    return hasYears()
        ? grid(group).years().stream()
            .filter(
                year ->
                    step.get(MortalitySettings.YEARS).map(span -> span.contains(year)).orElse(true))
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
  String label(RecordGroups.Group group, String noun, int year) {
    return Stream.of(group.label(), hasYears() ? noun + " " + year : "")
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(", "));
  }

  /** Such as "age 3 in 1985". */
  String cell(int year, int age) {
    return "age " + age + (hasYears() ? " in " + year : "");
  }

  boolean endsInPlusGroup(RecordGroups.Group group) {
    return grid(group).hasPlusGroup() && ages.last() == grid(group).ages().last();
  }

  void refusePlusGroup() {
    if (groups.all().stream().anyMatch(this::endsInPlusGroup)) {
      throw new ProblemException(
          "wrong-plus-group",
          step.place(MortalitySettings.AGES),
          "%s+ is a plus group, which holds several year classes; end the ages at %s",
          ages.last(),
          ages.last() - 1);
    }
  }

  /** The numbers of one year at some ages; none, with a warning, if any is missing. */
  Optional<List<Double>> complete(
      RecordGroups.Group group, int year, Span some, List<Problem> warnings) {
    YearAgeGrid grid = grid(group);
    OptionalInt gap = some.stream().filter(age -> Double.isNaN(grid.at(year, age))).findFirst();
    gap.ifPresent(
        age ->
            warnings.add(
                Problem.warning(
                    "missing-data",
                    grid.placeOf(year, age),
                    "%snumbers is missing at %s, so the estimate that needs it is left empty;"
                        + " supply it, or choose other ages or years",
                    RecordGroups.about(group.label()),
                    cell(year, age))));
    return gap.isPresent()
        ? Optional.empty()
        : Optional.of(some.stream().mapToObj(age -> grid.at(year, age)).toList());
  }
}
