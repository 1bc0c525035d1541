package org.otolith.core.internal.advice.forecast;

/** One year of a stock, as a function of its F. */
public interface FishableYear {
  double caught(double f);

  double ssb(double f);

  double nextSsb(double f);

  /** Returns the highest F that may be used to meet a target. */
  double cap();

  double statusQuo();

  double lastCatch();
}
