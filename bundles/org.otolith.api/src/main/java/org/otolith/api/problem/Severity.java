package org.otolith.api.problem;

import java.util.Locale;

/** How much a problem matters. */
public enum Severity {
  /** Stops the step, and fails the build. */
  ERROR,
  /** The result stands, but may not be what was meant. */
  WARNING,
  /** Says what was done with something harmless. */
  NOTE;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
