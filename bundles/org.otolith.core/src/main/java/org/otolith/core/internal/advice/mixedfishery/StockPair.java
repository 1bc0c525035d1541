package org.otolith.core.internal.advice.mixedfishery;

import java.util.function.IntToDoubleFunction;

/** One quantity for each of two stocks, which are numbered 0 and 1. */
public record StockPair(double first, double second) {
  public static final StockPair ZERO = new StockPair(0, 0);

  public static StockPair of(IntToDoubleFunction each) {
    return new StockPair(each.applyAsDouble(0), each.applyAsDouble(1));
  }

  /** With the stock of this number named first. */
  public static StockPair from(int stock, double own, double other) {
    return stock == 0 ? new StockPair(own, other) : new StockPair(other, own);
  }

  public double get(int stock) {
    return stock == 0 ? first : second;
  }

  public double sum() {
    return first + second;
  }

  public StockPair plus(StockPair other) {
    return new StockPair(first + other.first, second + other.second);
  }

  public StockPair times(double factor) {
    return new StockPair(first * factor, second * factor);
  }

  public StockPair times(StockPair other) {
    return new StockPair(first * other.first, second * other.second);
  }

  /** Above 0 if the other lies anticlockwise of this. */
  double cross(StockPair other) {
    return first * other.second - second * other.first;
  }
}
