package org.otolith.core.internal.referencepoints.recruitment;

import java.util.Optional;
import java.util.function.IntFunction;
import org.otolith.core.internal.referencepoints.perrecruit.ThompsonBellYield;
import org.otolith.core.stock.Span;

/**
 * The recruitment that would replace the spawners of a year class, under three kinds of mortality.
 * Each is NaN where it is not known.
 *
 * @param mean the mean biology and selection
 * @param f the F of the average replacement
 * @param fittedYears the years of the fit, if there is one
 * @param observed the biology of one of those years, with its F at age as the selection
 */
public record ReplacementLevels(
    ThompsonBellYield mean,
    double f,
    Optional<Span> fittedYears,
    IntFunction<ThompsonBellYield> observed) {
  /** Returns the replacement under the F and the biology of the year of spawning. */
  public double annual(YearClass yearClass) {
    return isFitted(yearClass)
        ? yearClass.replacement(observed.apply(yearClass.year()).spawners(1))
        : Double.NaN;
  }

  /** Returns the replacement under the average F and the mean biology. */
  public double average(YearClass yearClass) {
    return yearClass.replacement(mean.spawners(f));
  }

  /**
   * Returns the replacement without fishing, with the biology of the year of spawning if there is a
   * fit.
   */
  public double unfished(YearClass yearClass) {
    if (fittedYears.isEmpty()) {
      return yearClass.replacement(mean.spawners(0));
    }
    if (!isFitted(yearClass)) {
      return Double.NaN;
    }
    // The selection is cleared, since a year may lack the F of an age.
    ThompsonBellYield biology = observed.apply(yearClass.year()).map(age -> age.withSelection(0));
    return yearClass.replacement(biology.spawners(0));
  }

  private boolean isFitted(YearClass yearClass) {
    return fittedYears.isPresent() && fittedYears.get().contains(yearClass.year());
  }
}
