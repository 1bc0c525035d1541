package org.otolith.methods.internal.shared.stock;

import java.util.Collections;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.problem.Problems;
import org.otolith.api.table.Column;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Span;

/**
 * Rows of a table that end early, as they do when the plus group changed along the series.
 *
 * @param noun what the table is, such as "catch"
 * @param entries what its cells are, such as "catches"
 */
public record RaggedPlusGroupRows(YearAgeGrid grid, String noun, String entries) {
  /**
   * Returns the numbers, with such blanks as 0 where a plus group holds them.
   *
   * @param oldest the age of the plus group, or else the last
   */
  public AgeMatrix numbers(Span years, Span ages, int oldest, Problems problems) {
    SortedMap<Integer, Integer> lastAges = new TreeMap<>();
    for (int year : years) {
      int last =
          ages.stream().filter(age -> !Double.isNaN(grid.at(year, age))).max().orElse(ages.last());
      if (last < ages.last()) {
        lastAges.put(year, last);
      }
    }
    boolean held = lastAges.values().stream().allMatch(last -> last >= oldest);
    if (!lastAges.isEmpty()) {
      int year = lastAges.firstKey();
      problems.warn(
          "ragged-ages",
          grid.placeOf(year, Objects.requireNonNull(lastAges.get(year)) + 1),
          "the %s ends before age %s in %s, as if the plus group had changed; %s",
          noun,
          ages.last(),
          Wording.runs(Column.YEAR, lastAges.keySet()),
          held
              ? "the blanks lie within the plus group and count as 0, so supply them if they"
                  + " are lost "
                  + entries
              : "if so, set plus_group = "
                  + Collections.min(lastAges.values())
                  + ", the highest that all years support");
    }
    return AgeMatrix.of(
        years,
        ages,
        (year, age) ->
            held && age > lastAges.getOrDefault(year, ages.last()) ? 0 : grid.at(year, age));
  }
}
