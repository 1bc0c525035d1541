package org.otolith.api.fit;

import org.otolith.api.internal.problem.Wording;
import org.otolith.api.table.Unit;

/** The yearly series that sum a fit up, in the order of its summary table. */
public enum SummaryQuantity {
  /** The numbers at the first age on 1 January. */
  RECRUITS("Recruits", Unit.THOUSANDS),
  /** The spawning stock biomass, at spawning time. */
  SSB("SSB", Unit.T),
  /** The total biomass on 1 January. */
  BIOMASS("Biomass", Unit.T),
  /** The mean F over the Fbar ages, or the one F of a fit without ages. */
  FBAR("Fbar", Unit.NONE);

  private final String label;
  private final Unit unit;

  SummaryQuantity(String label, Unit unit) {
    this.label = label;
    this.unit = unit;
  }

  /** Returns the name of the quantity in a figure. */
  public String label() {
    return label;
  }

  /** Returns the unit in which fits give the quantity. */
  public Unit unit() {
    return unit;
  }

  /** Returns the name of the quantity's column in a table. */
  public String word() {
    return Wording.word(this);
  }
}
