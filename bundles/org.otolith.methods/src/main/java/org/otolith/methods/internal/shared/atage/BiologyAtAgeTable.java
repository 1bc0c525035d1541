package org.otolith.methods.internal.shared.atage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.core.internal.referencepoints.perrecruit.AgeClass;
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
                      .map(quantity -> ColumnSpec.value(quantity.word(), quantity.unit)))
              .toList(),
          false);

  private BiologyAtAgeTable() {}

  public static TableRows of(ThompsonBellYield schedule) {
    return of(new TreeMap<>(Map.of(0, schedule)));
  }

  /** Returns the table, which is by year only if the years differ. */
  public static TableRows of(SortedMap<Integer, ThompsonBellYield> byYear) {
    boolean same = Set.copyOf(byYear.values()).size() == 1;
    TableRows rows = SPEC.rows();
    for (int year : same ? Set.of(byYear.firstKey()) : byYear.keySet()) {
      ThompsonBellYield schedule = Objects.requireNonNull(byYear.get(year));
      for (AgeClass age : schedule.classes()) {
        rows.add(
            List.of(Cell.of(year), age(schedule, age.age())),
            Stream.of(QuantityAtAge.values()).mapToDouble(quantity -> quantity.of(age)).toArray());
      }
    }
    List<AgeClass> all =
        byYear.values().stream().flatMap(schedule -> schedule.classes().stream()).toList();
    for (QuantityAtAge quantity : QuantityAtAge.values()) {
      if (all.stream().allMatch(age -> Double.isNaN(quantity.of(age)))) {
        rows.withhold(quantity.word(), "it is not given");
      }
    }
    return rows.dropIf(same, Column.YEAR);
  }

  /** Returns an age as a result table labels it. */
  public static Cell age(ThompsonBellYield schedule, double age) {
    return schedule.steps() == 1
        ? Cell.age((int) age, schedule.plusGroup() && age == schedule.lastAge())
        : Cell.of(age);
  }
}
