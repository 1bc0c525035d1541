package org.otolith.api.problem;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.otolith.api.internal.problem.Wording;

/**
 * A problem says what is wrong, where it is, and how to mend it.
 *
 * @param code its kind, such as "out-of-range"; specs rely on a code, so it never changes
 * @param reason why the spec accepts the problem, if it is a warning that was acknowledged
 */
public record Problem(
    String code, Severity severity, Place place, Message content, Optional<String> reason) {
  /** Makes an error, with an argument at each {@code %s} of the template. */
  public static Problem error(
      String code, Place place, String template, @Nullable Object... arguments) {
    return new Problem(
        code, Severity.ERROR, place, Message.of(template, arguments), Optional.empty());
  }

  /** Makes a warning, with an argument at each {@code %s} of the template. */
  public static Problem warning(
      String code, Place place, String template, @Nullable Object... arguments) {
    return new Problem(
        code, Severity.WARNING, place, Message.of(template, arguments), Optional.empty());
  }

  /** Makes a note, with an argument at each {@code %s} of the template. */
  public static Problem note(
      String code, Place place, String template, @Nullable Object... arguments) {
    return new Problem(
        code, Severity.NOTE, place, Message.of(template, arguments), Optional.empty());
  }

  /** Returns the text of the message. */
  public String message() {
    return content.text();
  }

  /** Returns what to write at the problem's place, if that holds a misspelt name. */
  public Optional<String> suggestion() {
    return content.suggestion();
  }

  /** Returns this problem with another message. */
  public Problem withContent(Message other) {
    return new Problem(code, severity, place, other, reason);
  }

  /** Returns whether this problem stops its step. */
  public boolean isError() {
    return severity == Severity.ERROR;
  }

  /** Returns this warning as a note, with the reason why the spec accepts it. */
  public Problem acknowledged(String because) {
    return new Problem(code, Severity.NOTE, place, content, Optional.of(because));
  }

  /** Returns the message, after the name of its cell if that is in a workbook. */
  public String withCell() {
    return (place.isInSheet() ? Wording.printable(place.cell()) + ": " : "") + message();
  }

  /** Returns the message with its cell, and with the reason for any acknowledgement. */
  public String inFull() {
    return withCell()
        + reason.map(because -> " (acknowledged: " + Wording.printable(because) + ")").orElse("");
  }
}
