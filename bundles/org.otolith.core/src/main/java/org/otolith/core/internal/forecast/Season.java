package org.otolith.core.internal.forecast;

/** One year of a stock, as a function of its F. */
public interface Season {
  double caught(double f);

  double ssb(double f);

  double nextSsb(double f);

  /** The highest F with which a target is sought. */
  double cap();

  double statusQuo();

  double lastCatch();
}
