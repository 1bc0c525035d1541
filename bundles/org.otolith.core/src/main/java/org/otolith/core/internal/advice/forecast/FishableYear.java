package org.otolith.core.internal.advice.forecast;

/** One year of a stock, as a function of its F. */
public interface FishableYear {
  double caught(double f);

  double ssb(double f);

  double nextSsb(double f);

  /** The highest F with which a target is sought. */
  double cap();

  double statusQuo();

  double lastCatch();
}
