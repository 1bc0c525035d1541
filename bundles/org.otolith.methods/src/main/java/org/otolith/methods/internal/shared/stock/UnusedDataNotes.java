package org.otolith.methods.internal.shared.stock;

import java.util.Collection;
import java.util.List;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problems;
import org.otolith.api.table.Column;
import org.otolith.core.stock.Span;

/** Tells of the years or ages of an input that a step has no use for. */
public final class UnusedDataNotes {
  private UnusedDataNotes() {}

  public static void years(YearAgeGrid grid, Span used, Problems problems) {
    note(grid.name(), grid.place(), Column.YEAR, grid.years(), used, problems);
  }

  public static void ages(YearAgeGrid grid, Span used, Problems problems) {
    note(grid.name(), grid.place(), Column.AGE, grid.ages(), used, problems);
  }

  /** Notes the unused ages of an input that may have fractional ages. */
  public static void ages(
      String name, Place place, List<Double> given, Span used, Problems problems) {
    note(name, place, Column.AGE, given.stream().map(Double::intValue).toList(), used, problems);
  }

  private static void note(
      String name,
      Place place,
      String key,
      Collection<Integer> given,
      Span used,
      Problems problems) {
    List<Integer> outside = given.stream().filter(label -> !used.contains(label)).toList();
    if (!outside.isEmpty()) {
      problems.note(
          "data-left-over",
          place,
          "%s has %s outside %s, which went unused",
          name,
          Wording.runs(key, outside),
          used);
    }
  }
}
