package org.otolith.methods.internal.schedule;

import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.otolith.core.internal.perrecruit.Schedule;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Column;
import org.otolith.engine.internal.result.ColumnSpec;
import org.otolith.engine.internal.result.Rows;
import org.otolith.engine.internal.result.TableSpec;

/** Shows the selection and biology that a step used. */
public final class ScheduleTable {
  public static final TableSpec SPEC =
      new TableSpec(
          "schedule",
          "Selection and biology",
          "As used.",
          Stream.concat(
                  Stream.of(ColumnSpec.YEAR, ColumnSpec.AGE),
                  Arrays.stream(Trait.values())
                      .map(trait -> ColumnSpec.value(trait.word(), trait.unit)))
              .toList(),
          false);

  private ScheduleTable() {}

  public static Rows of(Schedule schedule) {
    return of(new TreeMap<>(Map.of(0, schedule)));
  }

  /** It is by year only if the years differ. */
  public static Rows of(SortedMap<Integer, Schedule> byYear) {
    boolean same = Set.copyOf(byYear.values()).size() == 1;
    Rows rows = SPEC.rows();
    (same ? byYear.headMap(byYear.firstKey() + 1) : byYear)
        .forEach(
            (year, schedule) ->
                schedule
                    .classes()
                    .forEach(
                        one ->
                            rows.add(
                                Stream.concat(
                                        Stream.of(Cell.of(year), age(schedule, one.age())),
                                        Arrays.stream(Trait.values())
                                            .map(trait -> Cell.of(trait.of(one))))
                                    .toArray(Cell[]::new))));
    Arrays.stream(Trait.values())
        .filter(
            trait ->
                byYear.values().stream()
                    .flatMap(schedule -> schedule.classes().stream())
                    .allMatch(one -> Double.isNaN(trait.of(one))))
        .forEach(trait -> rows.withhold(trait.word(), "it is not given"));
    return same ? rows.drop(Column.YEAR) : rows;
  }

  /** An age as a result table labels it. */
  public static Cell age(Schedule schedule, double age) {
    return schedule.steps() == 1
        ? Cell.age((int) age, schedule.plusGroup() && age == schedule.lastAge())
        : Cell.of(age);
  }
}
