package org.otolith.methods.internal.stock;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.problem.Problem;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.problem.Wording;
import org.otolith.data.internal.table.Column;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Given;

/** Reads a setting that is a number, or a series by age or by year. */
public final class ByKey {
  private ByKey() {}

  /**
   * The value at each of these ages that has one.
   *
   * @param complete whether each must
   */
  public static Map<Integer, Double> age(
      String name, Given given, Span ages, Bounds bounds, boolean complete, Problems problems) {
    Grid grid = new Grid(name, Grid.byAge(name, given, ages));
    if (!grid.years().isEmpty()) {
      throw new ProblemException(
          "wrong-shape",
          grid.place(),
          "%s is by year, and must be by age alone; pick one year, as in x[%s]",
          name,
          grid.years().last());
    }
    Unused.ages(grid, ages, problems);
    return read(grid, Column.AGE, ages, bounds, complete, problems);
  }

  /** The value in each of these years. */
  public static Map<Integer, Double> year(
      String name, Given given, Span years, Bounds bounds, Problems problems) {
    Grid grid = notByAge(name, given);
    Unused.years(grid, years, problems);
    return read(grid, Column.YEAR, years, bounds, true, problems);
  }

  /** A number or a series by year, which may carry one age as its label. */
  public static Grid notByAge(String name, Given given) {
    Grid grid = new Grid(name, given);
    if (grid.ages().size() > 1) {
      throw new ProblemException(
          "wrong-shape",
          grid.place(),
          "%s is by age, and must be a number or a series by year; pick one age, as in x[age = %s]",
          name,
          grid.ages().last());
    }
    return grid;
  }

  private static Map<Integer, Double> read(
      Grid grid, String key, Span span, Bounds bounds, boolean complete, Problems problems) {
    Map<Integer, Double> values = new TreeMap<>();
    List<Integer> lacked = new ArrayList<>();
    List<Problem> faults = new ArrayList<>();
    for (int one : span.stream().toArray()) {
      int age = key.equals(Column.AGE) || grid.ages().isEmpty() ? one : grid.ages().first();
      double value = grid.at(one, age);
      if (Double.isNaN(value)) {
        lacked.add(one);
      } else if (bounds.allows().test(value)) {
        values.put(one, value);
      } else {
        faults.add(
            Problem.error(
                "out-of-range",
                grid.placeOf(one, age),
                "%s must be a number %s; correct it",
                grid.name(),
                bounds.phrase()));
      }
    }
    problems.addFolded(faults);
    if (complete && !lacked.isEmpty()) {
      problems.error(
          "missing-value",
          grid.place(),
          "%s lacks %s; supply a value for each of %s",
          grid.name(),
          Wording.runs(key, lacked),
          span);
    }
    problems.stopOnErrors();
    return values;
  }
}
