package org.otolith.core.internal.mixed;

import java.util.function.IntToDoubleFunction;

/** One quantity for each of two stocks, which are numbered 0 and 1. */
public record Both(double first, double second) {
  public static final Both ZERO = new Both(0, 0);

  public static Both of(IntToDoubleFunction each) {
    return new Both(each.applyAsDouble(0), each.applyAsDouble(1));
  }

  /** With the stock of this number named first. */
  public static Both from(int stock, double own, double other) {
    return stock == 0 ? new Both(own, other) : new Both(other, own);
  }

  public double get(int stock) {
    return stock == 0 ? first : second;
  }

  public double sum() {
    return first + second;
  }

  public Both plus(Both other) {
    return new Both(first + other.first, second + other.second);
  }

  public Both times(double factor) {
    return new Both(first * factor, second * factor);
  }

  public Both times(Both other) {
    return new Both(first * other.first, second * other.second);
  }

  /** Above 0 if the other lies anticlockwise of this. */
  double cross(Both other) {
    return first * other.second - second * other.first;
  }
}
