package org.otolith.core.internal.advice.mixedfishery;

/** The equilibrium biomasses of two stocks under a steady pair of F. */
public record TwoStockEquilibrium(StockPair f, StockPair biomass) {
  public StockPair yields() {
    return f.times(biomass);
  }

  public double total() {
    return yields().sum();
  }

  public boolean lacks(int stock) {
    return biomass.get(stock) == 0;
  }
}
