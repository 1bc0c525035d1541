package org.otolith.data.internal.problem;

import java.util.Optional;

/**
 * What is wrong and how to mend it, at its place.
 *
 * @param reason why the spec accepts it, if it is a warning that was acknowledged and so made a
 *     note
 */
public record Problem(Severity severity, Place place, String message, Optional<String> reason) {
  private static final int LONGEST = 1000;

  /** A message quotes its input, which may be of any length and hold a terminal's control codes. */
  public Problem {
    if (message.length() > LONGEST) {
      message =
          message.substring(0, LONGEST / 4)
              + " ... "
              + message.substring(message.length() - LONGEST / 2);
    }
    message = Wording.printable(message);
  }

  public Problem(Severity severity, Place place, String message) {
    this(severity, place, message, Optional.empty());
  }

  public static Problem error(Place place, String message) {
    return new Problem(Severity.ERROR, place, message);
  }

  public static Problem warning(Place place, String message) {
    return new Problem(Severity.WARNING, place, message);
  }

  public static Problem note(Place place, String message) {
    return new Problem(Severity.NOTE, place, message);
  }

  public boolean isError() {
    return severity == Severity.ERROR;
  }

  public Problem acknowledged(String because) {
    return new Problem(Severity.NOTE, place, message, Optional.of(because));
  }

  /** The message, with what a file, line and column do not tell. */
  public String inFull() {
    return (place.isInSheet() ? Wording.printable(place.cell()) + ": " : "")
        + message
        + reason.map(because -> " (acknowledged: " + Wording.printable(because) + ")").orElse("");
  }
}
