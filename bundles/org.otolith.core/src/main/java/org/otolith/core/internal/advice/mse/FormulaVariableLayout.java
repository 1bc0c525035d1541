package org.otolith.core.internal.advice.mse;

/**
 * Where each quantity that a formula may read lies in one array: a row for this year, and one for
 * each year before.
 *
 * @param depth how many years are remembered
 */
public record FormulaVariableLayout(int variables, int depth) {
  public static final int YEAR = 0;
  public static final int AGE = 1;
  public static final int WEIGHT = 2;
  public static final int SSB = 3;
  public static final int BIOMASS = 4;
  public static final int FIRST_VARIABLE = 5;

  private int width() {
    return FIRST_VARIABLE + variables;
  }

  public int size() {
    return width() * (depth + 1);
  }

  public int slot(int quantity, int lag) {
    return lag * width() + quantity;
  }

  /**
   * Returns the values moved back by one year, given the totals of the year just ended. The new row
   * holds only its year so far.
   */
  double[] shifted(double[] values, double ssb, double biomass) {
    double[] next = new double[values.length];
    System.arraycopy(values, 0, next, width(), values.length - width());
    next[YEAR] = values[YEAR] + 1;
    if (depth > 0) {
      next[slot(SSB, 1)] = ssb;
      next[slot(BIOMASS, 1)] = biomass;
    }
    return next;
  }
}
