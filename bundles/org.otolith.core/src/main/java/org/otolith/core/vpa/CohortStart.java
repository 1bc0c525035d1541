package org.otolith.core.vpa;

import org.otolith.core.stock.YearAge;

/**
 * The F or the numbers that are assumed in one cell of a cohort. The cohort is worked back and run
 * forward from that cell.
 */
public final class CohortStart {
  private final YearAge cell;
  private final double value;
  private final boolean numbers;
  private final Fishing fishing;

  private CohortStart(YearAge cell, double value, boolean numbers, Fishing fishing) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new IllegalArgumentException("a starting value must be above 0, not " + value);
    }
    this.cell = cell;
    this.value = value;
    this.numbers = numbers;
    this.fishing = fishing;
  }

  /**
   * Returns a start from an assumed F. In the plus group, it replaces the F taken from the oldest
   * true age.
   */
  public static CohortStart fromF(YearAge cell, double f, Fishing fishing) {
    return new CohortStart(cell, f, false, fishing);
  }

  /**
   * Returns a start from assumed numbers on 1 January. {@code fishing} gives the F of the cohort's
   * last cell.
   */
  public static CohortStart fromNumbers(YearAge cell, double numbers, Fishing fishing) {
    return new CohortStart(cell, numbers, true, fishing);
  }

  public YearAge cell() {
    return cell;
  }

  /** Returns the assumed F or numbers. */
  public double value() {
    return value;
  }

  public boolean isNumbers() {
    return numbers;
  }

  public Fishing fishing() {
    return fishing;
  }
}
