package org.otolith.core.internal.advice.mixedfishery;

import java.util.function.IntToDoubleFunction;

/** One quantity for each of two stocks, which are numbered 0 and 1. */
public record StockPair(double first, double second) {
  public static final StockPair ZERO = new StockPair(0, 0);

  public static StockPair of(IntToDoubleFunction valueOfStock) {
    return new StockPair(valueOfStock.applyAsDouble(0), valueOfStock.applyAsDouble(1));
  }

  /**
   * Returns the pair that has the first value for this stock, and the second for the other stock.
   */
  public static StockPair from(int stock, double ofStock, double ofOtherStock) {
    return stock == 0 ? new StockPair(ofStock, ofOtherStock) : new StockPair(ofOtherStock, ofStock);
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

  /**
   * Returns the cross product, which is above 0 if the other pair lies anticlockwise of this one.
   */
  double cross(StockPair other) {
    return first * other.second - second * other.first;
  }
}
