package org.otolith.methods.internal.shared.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.table.Column;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.stock.UnusedDataNotes;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/** Reads a setting that is a number, or a series by age or by year. */
public final class ValuesByAgeOrYear {
  private ValuesByAgeOrYear() {}

  /**
   * Returns the value at each of these ages that has one.
   *
   * @param complete whether every age must have a value
   */
  public static Map<Integer, Double> age(
      String name,
      LocatedTable given,
      Span ages,
      Bounds bounds,
      boolean complete,
      Problems problems) {
    YearAgeGrid grid = new YearAgeGrid(name, YearAgeGrid.byAge(name, given, ages));
    if (!grid.years().isEmpty()) {
      throw new ProblemException(
          "wrong-shape",
          grid.place(),
          "%s is by year, and must be by age alone; pick one year, as in x[%s]",
          name,
          grid.years().last());
    }
    UnusedDataNotes.ages(grid, ages, problems);
    return read(grid, Column.AGE, ages, bounds, complete, problems);
  }

  /** Returns the value in each of these years. */
  public static Map<Integer, Double> year(
      String name, LocatedTable given, Span years, Bounds bounds, Problems problems) {
    YearAgeGrid grid = notByAge(name, given);
    UnusedDataNotes.years(grid, years, problems);
    return read(grid, Column.YEAR, years, bounds, true, problems);
  }

  /** Reads a number or a series by year, which may carry one age as its label. */
  public static YearAgeGrid notByAge(String name, LocatedTable given) {
    YearAgeGrid grid = new YearAgeGrid(name, given);
    if (grid.ages().size() > 1) {
      throw new ProblemException(
          "wrong-shape",
          grid.place(),
          "%s is by age, and must be a number or a series by year; pick one age, as in x[age"
              + " = %s]",
          name,
          grid.ages().last());
    }
    return grid;
  }

  private static Map<Integer, Double> read(
      YearAgeGrid grid, String key, Span span, Bounds bounds, boolean complete, Problems problems) {
    Map<Integer, Double> values = new TreeMap<>();
    List<Integer> lacked = new ArrayList<>();
    List<Problem> faults = new ArrayList<>();
    for (int ageOrYear : span) {
      int age = key.equals(Column.AGE) || grid.ages().isEmpty() ? ageOrYear : grid.ages().first();
      double value = grid.at(ageOrYear, age);
      if (Double.isNaN(value)) {
        lacked.add(ageOrYear);
      } else if (bounds.allows().test(value)) {
        values.put(ageOrYear, value);
      } else {
        faults.add(
            Problem.error(
                "out-of-range",
                grid.placeOf(ageOrYear, age),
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
