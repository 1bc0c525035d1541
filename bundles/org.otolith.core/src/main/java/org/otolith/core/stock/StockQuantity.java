package org.otolith.core.stock;

/** The quantities that a stock may have by year and age. */
public enum StockQuantity {
  CATCH_NUMBERS,
  CATCH_WEIGHT,
  STOCK_WEIGHT,
  NATURAL_MORTALITY,
  MATURITY,
  F_BEFORE_SPAWNING,
  M_BEFORE_SPAWNING
}
