package org.otolith.methods.internal.shared.atage;

import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.core.internal.referencepoints.perrecruit.ThompsonBellYield;

/** Shows the selection and biology that a step used. */
public final class BiologyAtAgeTable {
  public static final TableSpec SPEC =
      new TableSpec(
          "schedule",
          "Selection and biology",
          "As used.",
          Stream.concat(
                  Stream.of(ColumnSpec.YEAR, ColumnSpec.AGE),
                  Arrays.stream(QuantityAtAge.values())
                      .map(trait -> ColumnSpec.value(trait.word(), trait.unit)))
              .toList(),
          false);

  private BiologyAtAgeTable() {}

  public static TableRows of(ThompsonBellYield schedule) {
    return of(new TreeMap<>(Map.of(0, schedule)));
  }

  /** It is by year only if the years differ. */
  public static TableRows of(SortedMap<Integer, ThompsonBellYield> byYear) {
    boolean same = Set.copyOf(byYear.values()).size() == 1;
    TableRows rows = SPEC.rows();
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
                                        Arrays.stream(QuantityAtAge.values())
                                            .map(trait -> Cell.of(trait.of(one))))
                                    .toArray(Cell[]::new))));
    Arrays.stream(QuantityAtAge.values())
        .filter(
            trait ->
                byYear.values().stream()
                    .flatMap(schedule -> schedule.classes().stream())
                    .allMatch(one -> Double.isNaN(trait.of(one))))
        .forEach(trait -> rows.withhold(trait.word(), "it is not given"));
    return same ? rows.drop(Column.YEAR) : rows;
  }

  /** An age as a result table labels it. */
  public static Cell age(ThompsonBellYield schedule, double age) {
    return schedule.steps() == 1
        ? Cell.age((int) age, schedule.plusGroup() && age == schedule.lastAge())
        : Cell.of(age);
  }
}
