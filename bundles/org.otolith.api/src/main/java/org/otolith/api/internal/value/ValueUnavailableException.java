package org.otolith.api.internal.value;

/** A value is needed that has failed or is not computed yet. That is no new fault. */
public final class ValueUnavailableException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public ValueUnavailableException() {
    super(null, null, false, false);
  }
}
