package org.otolith.data.internal.problem;

/** What is wrong and how to mend it, at its place. */
public record Problem(Severity severity, Place place, String message) {
  public static Problem error(Place place, String message) {
    return new Problem(Severity.ERROR, place, message);
  }

  public boolean isError() {
    return severity == Severity.ERROR;
  }
}
