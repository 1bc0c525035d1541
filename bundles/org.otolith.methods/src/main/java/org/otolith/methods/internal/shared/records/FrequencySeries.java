package org.otolith.methods.internal.shared.records;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.internal.table.RowIndex;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.api.table.Unit;

/** A series along length or age, none of it negative. Its other keys make groups. */
public final class FrequencySeries {
  public static final String LENGTH = "length";
  public static final ColumnSpec LENGTH_KEY = ColumnSpec.key(LENGTH, Unit.CM);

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
    axis =
        table
            .key(along)
            .or(
                () ->
                    table.keys().stream()
                        .filter(key -> along.equals(LENGTH) && key.name().startsWith(LENGTH + "_"))
                        .findFirst())
            .filter(any -> table.rowCount() > 0)
            .orElseThrow(
                () ->
                    new ProblemException(
                        "wrong-shape",
                        given.place(),
                        "%s must be a series by %s; give it a column of that name, or list its keys"
                            + " where the file is read, as in keys = [\"year\", \"%s%s\"]",
                        name,
                        along,
                        along,
                        along.equals(LENGTH) ? "_cm" : ""));
    values =
        table.values().stream()
            .filter(column -> List.of(name, "number").contains(column.name()))
            .findFirst()
            .orElseGet(() -> table.onlyValues(given.place()));
    at =
        records.numbers(
            axis,
            along.equals(LENGTH) ? Unit.CM : Unit.NONE,
            along.equals(LENGTH)
                ? Bounds.NOT_NEGATIVE
                : new Bounds(
                    age -> NumberText.isWhole(age) && age >= 0 && age < 1000,
                    "of whole years from 0 to 999"),
            true,
            problems);
    numbers = records.numbers(values, Unit.NONE, Bounds.NOT_NEGATIVE, complete, problems);
    new RowIndex(table, table.keys(), given.place());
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

  /** A row's length or age. */
  public double at(int row) {
    return at[row];
  }

  public double number(int row) {
    return numbers[row];
  }

  public Place placeOf(int row) {
    return records.placeOf(values, row);
  }

  /** Its keys but for the length or age, and these. */
  public List<Column> keys(String... apart) {
    return records.table().keys().stream()
        .filter(key -> !key.name().equals(axis.name()) && !List.of(apart).contains(key.name()))
        .toList();
  }

  /**
   * By these of its keys.
   *
   * @param results the tables that will have them too
   */
  public RecordGroups groups(List<Column> keys, List<TableSpec> results, Problems problems) {
    for (Column key : keys) {
      if (RecordGroups.taken(results).contains(key.name())) {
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

  /** A group's rows, from the shortest or youngest. */
  public int[] inOrder(RecordGroups.Group group) {
    return group
        .rows()
        .boxed()
        .sorted(Comparator.comparingDouble(this::at))
        .mapToInt(row -> row)
        .toArray();
  }

  /** The least step between its lengths; NaN if there is but one. */
  public double width() {
    double[] all = Arrays.stream(at).sorted().distinct().toArray();
    return IntStream.range(1, all.length)
        .mapToDouble(i -> tidy(all[i] - all[i - 1]))
        .min()
        .orElse(Double.NaN);
  }

  /** Without the rounding of binary fractions, so that lengths can be matched. */
  public static double tidy(double length) {
    return Math.rint(length * 1e8) / 1e8;
  }

  /** One group, by its year and its age or length alone. */
  public LocatedTable series(RecordGroups.Group group) {
    int[] rows = group.rows().toArray();
    Stream<Column> kept =
        Stream.concat(
            records.table().keys().stream()
                .filter(key -> List.of(Column.YEAR, axis.name()).contains(key.name())),
            Stream.of(values));
    return new LocatedTable(
        Table.of(
            kept.map(column -> column.holding(Arrays.stream(rows).mapToObj(column::cell).toList()))
                .toList()),
        records.place());
  }
}
