package org.otolith.engine.internal.value;

/** A value is needed that has failed or is not computed yet. That is no new fault. */
public final class Unavailable extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Unavailable() {
    super(null, null, false, false);
  }
}
