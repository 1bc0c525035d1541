package org.otolith.core.internal.assessment.fit;

import java.util.List;
import java.util.Map;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Span;

/**
 * A fleet's index, and the part of the stock that it stands for.
 *
 * @param gathered the ages that its last column sums: one, a plus group, or all of an aggregate
 * @param aggregated whether it has no ages, in which case its one column is labelled with the first
 *     gathered age
 * @param selection a multiplier for each age that the map names
 * @param powerUpTo the oldest age at which it is a power of the stock; -1 for none
 */
public record AbundanceIndex(
    Fleet fleet,
    IndexMeasure measure,
    Span gathered,
    boolean aggregated,
    Map<Integer, Double> selection,
    double weight,
    int powerUpTo) {
  /** Returns an index of numbers at true ages, with default settings. */
  public static AbundanceIndex of(Fleet fleet) {
    int last = fleet.index().ages().last();
    return new AbundanceIndex(
        fleet, IndexMeasure.NUMBERS, new Span(last, last), false, Map.of(), 1, -1);
  }

  public String name() {
    return fleet.name();
  }

  public AgeMatrix values() {
    return fleet.index();
  }

  /** Returns the ages of the stock behind one column. */
  public Span covered(int age) {
    return age == values().ages().last() ? gathered : new Span(age, age);
  }

  /** Returns the years in which a column can be fitted on the log scale. */
  public List<Integer> observedYears(int age) {
    return values().years().stream().filter(year -> values().at(year, age) > 0).boxed().toList();
  }

  public AbundanceIndex holding(AgeMatrix newValues) {
    return new AbundanceIndex(
        new Fleet(name(), newValues, fleet.start(), fleet.end()),
        measure,
        gathered,
        aggregated,
        selection,
        weight,
        powerUpTo);
  }

  /** Describes one column for a message, such as {@code fleet "A" at age 3}. */
  public String describe(int age) {
    return "fleet \"" + name() + "\"" + (aggregated ? "" : " at age " + age);
  }
}
