package org.otolith.methods.internal.observations.mortality;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.methods.internal.shared.records.RecordTable;

/** A series along one key of whole numbers, or a list. A missing value is NaN. */
record IntegerKeyedSeries(String key, SortedMap<Integer, Double> values) {
  /** The key of a list, which counts from 1. */
  static final String POSITION = "point";

  private static final Bounds WHOLE = new Bounds(NumberText::isWhole, "that is whole");

  static IntegerKeyedSeries of(
      String name, LocatedTable given, Bounds bounds, boolean complete, Problems problems) {
    RecordTable records = new RecordTable(name, given.table(), given.place());
    List<Column> keys = given.table().keys();
    if (keys.size() > 1) {
      throw new ProblemException(
          "wrong-shape",
          given.place(),
          "%s is by %s, and must have one key; pick one value of each other, as in x[%s = ...]",
          name,
          Wording.list(keys.stream().map(Column::name).toList()),
          keys.get(1).name());
    }
    Column column = given.table().onlyValues(given.place());
    double[] numbers = records.numbers(column, Unit.NONE, bounds, complete, problems);
    double[] at = IntStream.rangeClosed(1, numbers.length).asDoubleStream().toArray();
    if (!keys.isEmpty()) {
      at = records.numbers(keys.get(0), WHOLE, problems);
      records.requireDistinct(keys);
    }
    SortedMap<Integer, Double> values = new TreeMap<>();
    for (int row = 0; row < at.length; row++) {
      values.put((int) at[row], numbers[row]);
    }
    return new IntegerKeyedSeries(keys.isEmpty() ? POSITION : keys.get(0).name(), values);
  }

  double at(int position) {
    return values.getOrDefault(position, Double.NaN);
  }
}
