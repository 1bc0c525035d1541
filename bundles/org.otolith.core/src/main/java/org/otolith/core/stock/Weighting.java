package org.otolith.core.stock;

/** The ways to average F over ages. */
public enum Weighting {
  PLAIN,
  /** Each age is weighted by its numbers at the start of the year. */
  NUMBERS
}
