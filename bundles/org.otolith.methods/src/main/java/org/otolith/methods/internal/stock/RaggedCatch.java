package org.otolith.methods.internal.stock;

import java.util.Collections;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.problem.Wording;
import org.otolith.data.internal.table.Column;

/**
 * Rows of a catch table that end early, as they do when the plus group changed along the series.
 */
final class RaggedCatch {
  private RaggedCatch() {}

  /** The catch numbers, with such blanks as 0 where a plus group holds them. */
  static AgeMatrix numbers(Grid catches, Extent extent, Problems problems) {
    Span ages = extent.dataAges();
    SortedMap<Integer, Integer> lastAges = new TreeMap<>();
    extent.years().stream()
        .forEach(
            year ->
                ages.stream().filter(age -> !Double.isNaN(catches.at(year, age))).max().stream()
                    .filter(last -> last < ages.last())
                    .forEach(last -> lastAges.put(year, last)));
    boolean held = lastAges.values().stream().allMatch(last -> last >= extent.ages().last());
    if (!lastAges.isEmpty()) {
      int year = lastAges.firstKey();
      int supported = Collections.min(lastAges.values());
      problems.warn(
          catches.placeOf(year, Objects.requireNonNull(lastAges.get(year)) + 1),
          "the catch ends before age "
              + ages.last()
              + " in "
              + Wording.runs(Column.YEAR, lastAges.keySet())
              + ", as if the plus group had changed; "
              + (held
                  ? "the blanks lie within the plus group and count as 0, so supply them if they"
                      + " are lost catches"
                  : "if so, set plus_group = "
                      + supported
                      + ", the highest that all years support"));
    }
    return AgeMatrix.of(
        extent.years(),
        ages,
        (year, age) ->
            held && age > lastAges.getOrDefault(year, ages.last()) ? 0 : catches.at(year, age));
  }
}
