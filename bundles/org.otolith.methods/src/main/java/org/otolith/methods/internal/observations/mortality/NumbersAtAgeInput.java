package org.otolith.methods.internal.observations.mortality;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.records.FrequencySeries;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.records.RecordGroups.Group;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/** A step's numbers by age and perhaps by year, in groups, within its ages and years. */
final class NumbersAtAgeInput {
  /** The year of numbers that have none. */
  private static final int NO_YEAR = 0;

  final RecordGroups groups;
  final Span ages;
  final Place place;
  private final Settings step;
  private final Unit unit;
  private final Map<Group, YearAgeGrid> grids = new HashMap<>();

  NumbersAtAgeInput(Settings step, Problems problems) {
    this.step = step;
    ages = step.get(MortalitySettings.AGES).orElseThrow();
    place = step.place(MortalitySettings.NUMBERS);
    LocatedTable given = step.get(MortalitySettings.NUMBERS).orElseThrow();
    FrequencySeries numbers = new FrequencySeries("numbers", given, Column.AGE, false, problems);
    unit = numbers.ofFish().unit();
    groups = numbers.groups(numbers.keys(Column.YEAR), MortalityEstimateTable.TAKEN, problems);
    if (ages.size() < 2) {
      throw new ProblemException(
          "too-few-data",
          step.place(MortalitySettings.AGES),
          "mortality needs two ages or more; give a range, such as %s..%s",
          ages.first(),
          ages.first() + 5);
    }
    for (Group group : groups.all()) {
      YearAgeGrid grid = new YearAgeGrid("numbers", numbers.series(group));
      grids.put(group, grid);
      if (!grid.ageSpan().contains(ages)) {
        throw new ProblemException(
            "outside-data",
            step.place(MortalitySettings.AGES),
            "%snumbers has %s; choose within those",
            group.about(),
            Wording.runs(Column.AGE, grid.ages()));
      }
      MortalitySettings.requireYears(step, grid.years(), group.about());
    }
  }

  /** Returns whether the unit allows the numbers to be single fish. */
  boolean mayBeCounts() {
    return unit == Unit.NONE || unit == Unit.FISH;
  }

  YearAgeGrid grid(Group group) {
    return Objects.requireNonNull(grids.get(group));
  }

  boolean hasYears() {
    return !grid(groups.all().get(0)).years().isEmpty();
  }

  List<Integer> years(Group group) {
    return hasYears()
        ? grid(group).years().stream()
            .filter(year -> MortalitySettings.usesYear(step, year))
            .toList()
        : List.of(NO_YEAR);
  }

  /** Returns the key of an estimate for one year. */
  List<Cell> key(int year) {
    return hasYears() ? List.of(Cell.of(year)) : List.of();
  }

  Optional<ColumnSpec> yearKey() {
    return hasYears() ? Optional.of(ColumnSpec.YEAR) : Optional.empty();
  }

  /** Returns a label such as "sex F, year 1985". */
  String label(Group group, String noun, int year) {
    return group.labelWith(hasYears() ? noun + " " + year : "");
  }

  /** Returns words such as "age 3 in 1985". */
  String cell(int year, int age) {
    return "age " + age + (hasYears() ? " in " + year : "");
  }

  boolean endsInPlusGroup(Group group) {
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
}
