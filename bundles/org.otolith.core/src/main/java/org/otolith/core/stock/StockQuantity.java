package org.otolith.core.stock;

/** What may be known of a stock by year and age. */
public enum StockQuantity {
  CATCH_NUMBERS,
  CATCH_WEIGHT,
  STOCK_WEIGHT,
  NATURAL_MORTALITY,
  MATURITY,
  F_BEFORE_SPAWNING,
  M_BEFORE_SPAWNING
}
