package org.otolith.methods.internal.shared.sampling;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import org.otolith.api.internal.table.RowIndex;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.api.table.Unit;
import org.otolith.methods.internal.shared.records.DistinctCombinations;
import org.otolith.methods.internal.shared.records.RecordTable;

/** A setting that is one number, or a series by some of the keys that a step knows. */
public final class ConstantOrSeriesCoefficient {
  private final String name;
  private final Place place;
  private final List<String> keys;
  private final RowIndex rows;
  private final double[] numbers;

  /**
   * Reads the series. It stops at a number out of bounds, and at a key that is not among those
   * offered.
   */
  public ConstantOrSeriesCoefficient(
      String name, LocatedTable series, Bounds bounds, List<String> offered, Problems problems) {
    this.name = name;
    place = series.place();
    Table table = series.table();
    keys =
        table.keys().stream()
            .map(Column::name)
            .filter(key -> offered.contains(key) || table.rowCount() > 1)
            .toList();
    for (String key : keys) {
      if (!offered.contains(key)) {
        throw new ProblemException(
            "not-aligned",
            place,
            "%s is by %s, which the records are not; pick one, as in x[%s = ...]",
            name,
            key,
            key);
      }
    }
    rows = new RowIndex(table, keys.stream().map(key -> table.column(key, place)).toList(), place);
    Column values = new Column(name, Column.Role.VALUE, Unit.NONE, table.onlyValues(place).cells());
    numbers =
        new RecordTable(name, table, place).numbers(values, Unit.NONE, bounds, false, problems);
  }

  /** Returns the number for the given cell of each key, and fails if there is none. */
  public double at(Function<String, Cell> where) {
    List<Cell> cells = keys.stream().map(where).toList();
    OptionalInt row = rows.find(DistinctCombinations.keyOf(cells));
    if (row.isEmpty() || Double.isNaN(numbers[row.getAsInt()])) {
      throw new ProblemException(
          "missing-value",
          place,
          "%s has no value%s; supply it",
          name,
          keys.isEmpty() ? "" : " for " + DistinctCombinations.describe(keys, cells));
    }
    return numbers[row.getAsInt()];
  }
}
