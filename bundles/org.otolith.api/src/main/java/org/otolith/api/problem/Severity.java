package org.otolith.api.problem;

import java.util.Locale;

/** A severity says how much a problem matters. */
public enum Severity {
  /** An error stops its step, and fails the build. */
  ERROR,
  /** A warning lets the result stand, but says that it may not be what was meant. */
  WARNING,
  /** A note says what was done about something harmless. */
  NOTE;

  /** Returns the word that the command prints before a message. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
