package org.otolith.core.internal.optim;

/**
 * One unknown of a fit, on the scale on which it is searched.
 *
 * @param name in words, for messages
 */
public record ModelParameter(String name, double low, double high) {
  /** Returns a parameter that is the logarithm of a quantity between these bounds. */
  public static ModelParameter logOf(String name, double least, double most) {
    return new ModelParameter(name, Math.log(least), Math.log(most));
  }

  /** Returns how far a value lies outside the bounds, with its sign. */
  double excess(double value) {
    return value - within(value);
  }

  double within(double value) {
    return Math.max(low, Math.min(high, value));
  }
}
