package org.otolith.api.problem;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.otolith.api.internal.problem.Wording;

/**
 * What is wrong and how to mend it, at its place.
 *
 * @param code its kind, as listed in docs/problems.md; specs rely on it, so it never changes
 * @param reason why the spec accepts it, if it is a warning that was acknowledged and so made a
 *     note
 */
public record Problem(
    String code, Severity severity, Place place, Message content, Optional<String> reason) {
  public static Problem error(
      String code, Place place, String template, @Nullable Object... arguments) {
    return new Problem(
        code, Severity.ERROR, place, Message.of(template, arguments), Optional.empty());
  }

  public static Problem warning(
      String code, Place place, String template, @Nullable Object... arguments) {
    return new Problem(
        code, Severity.WARNING, place, Message.of(template, arguments), Optional.empty());
  }

  public static Problem note(
      String code, Place place, String template, @Nullable Object... arguments) {
    return new Problem(
        code, Severity.NOTE, place, Message.of(template, arguments), Optional.empty());
  }

  public String message() {
    return content.text();
  }

  /** What to write at its place, if that holds a misspelt name. */
  public Optional<String> suggestion() {
    return content.suggestion();
  }

  public Problem withContent(Message other) {
    return new Problem(code, severity, place, other, reason);
  }

  public boolean isError() {
    return severity == Severity.ERROR;
  }

  public Problem acknowledged(String because) {
    return new Problem(code, Severity.NOTE, place, content, Optional.of(because));
  }

  /** The message, after its cell if that is in a workbook. */
  public String withCell() {
    return (place.isInSheet() ? Wording.printable(place.cell()) + ": " : "") + message();
  }

  /** The message, with what a file, line and column do not tell. */
  public String inFull() {
    return withCell()
        + reason.map(because -> " (acknowledged: " + Wording.printable(because) + ")").orElse("");
  }
}
