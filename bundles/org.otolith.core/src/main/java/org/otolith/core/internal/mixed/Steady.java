package org.otolith.core.internal.mixed;

/** Where a steady pair of F leads. */
public record Steady(Both f, Both biomass) {
  public Both yields() {
    return f.times(biomass);
  }

  public double total() {
    return yields().sum();
  }

  public boolean lacks(int stock) {
    return biomass.get(stock) == 0;
  }
}
