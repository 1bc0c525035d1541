package org.otolith.methods.internal.shared.records;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.sampling.LengthClasses;
import org.otolith.methods.internal.shared.records.RecordGroups.Group;

/** A series along length or age, none of it negative. Its other keys make groups. */
public final class FrequencySeries {
  public static final String LENGTH = "length";
  public static final ColumnSpec LENGTH_KEY = ColumnSpec.key(LENGTH, Unit.CM);
  private static final Bounds AGES =
      new Bounds(
          age -> NumberText.isWhole(age) && age >= 0 && age < 1000, "of whole years from 0 to 999");

  private final RecordTable records;
  private final Column axis;
  private final Column values;
  private final double[] at;
  private final double[] numbers;

  /**
   * Reads lengths in cm, and numbers as they stand.
   *
   * @param along age or length; a key such as length_cm serves for the latter
   * @param complete whether an empty cell is an error, and not NaN
   */
  public FrequencySeries(
      String name, LocatedTable given, String along, boolean complete, Problems problems) {
    Table table = given.table();
    records = new RecordTable(name, table, given.place());
    boolean byLength = along.equals(LENGTH);
    Optional<Column> withUnit =
        table.keys().stream()
            .filter(key -> byLength && key.name().startsWith("length_"))
            .findFirst();
    Optional<Column> found = table.key(along).or(() -> withUnit);
    if (found.isEmpty() || table.rowCount() == 0) {
      throw new ProblemException(
          "wrong-shape",
          given.place(),
          "%s must be a series by %s; give it a column of that name, or list its keys where the"
              + " file is read, as in keys = [\"year\", \"%s%s\"]",
          name,
          along,
          along,
          byLength ? "_cm" : "");
    }
    axis = found.get();
    values =
        table.values().stream()
            .filter(column -> List.of(name, "number").contains(column.name()))
            .findFirst()
            .orElseGet(() -> table.onlyValues(given.place()));
    Bounds bounds = byLength ? Bounds.NOT_NEGATIVE : AGES;
    at = records.numbers(axis, byLength ? Unit.CM : Unit.NONE, bounds, true, problems);
    numbers = records.numbers(values, Unit.NONE, Bounds.NOT_NEGATIVE, complete, problems);
    records.requireDistinct(table.keys());
  }

  /** Reads a complete series of numbers of fish by length. */
  public static FrequencySeries fishAtLength(LocatedTable given, Problems problems) {
    return new FrequencySeries("numbers", given, LENGTH, true, problems).ofFish();
  }

  public RecordTable records() {
    return records;
  }

  public Unit unit() {
    return values.unit();
  }

  /** Fails unless these could be numbers of fish. */
  public FrequencySeries ofFish() {
    if (unit() != Unit.RATIO && unit() != Unit.PERCENT) {
      unit().require(Unit.THOUSANDS, records.place(), "'" + records.name() + "'");
    }
    return this;
  }

  /** Returns a row's length or age. */
  public double at(int row) {
    return at[row];
  }

  public double number(int row) {
    return numbers[row];
  }

  public Place placeOf(int row) {
    return records.placeOf(values, row);
  }

  /** Returns its keys, but for the length or age and any that are named here. */
  public List<Column> keys(String... apart) {
    return records.table().keys().stream()
        .filter(key -> !key.name().equals(axis.name()) && !List.of(apart).contains(key.name()))
        .toList();
  }

  /** Groups the rows by some keys, none of which may have a name that the results have taken. */
  public RecordGroups groups(List<Column> keys, Set<String> taken, Problems problems) {
    for (Column key : keys) {
      if (taken.contains(key.name())) {
        throw new ProblemException(
            "invalid-name",
            records.place(),
            "%s is also by %s, which the results have of their own; pick one, as in x[%s = ...], or"
                + " rename it",
            records.name(),
            key.name(),
            key.name());
      }
    }
    return new RecordGroups(records, keys, problems);
  }

  /** Returns a group's rows, from the shortest or youngest. */
  public int[] inOrder(Group group) {
    return group
        .rows()
        .boxed()
        .sorted(Comparator.comparingDouble(this::at))
        .mapToInt(row -> row)
        .toArray();
  }

  /** Returns the least step between its lengths, or NaN if there is only one length. */
  public double width() {
    return LengthClasses.leastStep(at);
  }

  /** Returns one group as a series by its year and its age or length alone. */
  public LocatedTable series(Group group) {
    int[] rows = group.rows().toArray();
    List<Column> kept = new ArrayList<>(records.table().keys());
    kept.removeIf(key -> !List.of(Column.YEAR, axis.name()).contains(key.name()));
    kept.add(values);
    kept.replaceAll(column -> column.holding(Arrays.stream(rows).mapToObj(column::cell).toList()));
    return new LocatedTable(Table.of(kept), records.place());
  }
}
