package org.otolith.core.stock;

/** The equations by which one year's catch links a cohort's numbers to its numbers a year later. */
public enum CatchEquation {
  /** Baranov's equation, solved for F (Gulland 1965). */
  EXACT,
  /** The whole catch is taken at mid-year (Pope 1972). */
  POPE
}
