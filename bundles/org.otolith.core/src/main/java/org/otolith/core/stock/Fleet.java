package org.otolith.core.stock;

/**
 * An index of abundance at age.
 *
 * @param index catch per unit of effort; a cell counts only if it is above 0
 * @param start when fishing begins, as a fraction of the year
 * @param end when it ends
 */
public record Fleet(String name, AgeMatrix index, double start, double end) {
  /** Refuses a season that does not lie within one year. */
  public Fleet {
    if (!(0 <= start && start <= end && end <= 1)) {
      throw new IllegalArgumentException("fleet " + name + " needs 0 <= start <= end <= 1");
    }
  }
}
