package org.otolith.core.stock;

/** How F is averaged over ages. */
public enum Weighting {
  PLAIN,
  /** By the numbers at the start of the year. */
  NUMBERS
}
