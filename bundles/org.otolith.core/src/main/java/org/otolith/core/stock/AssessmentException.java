package org.otolith.core.stock;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Signals that the data and settings admit no result. The message says why, and what to change. */
public final class AssessmentException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private static final String OTHER = "other-failure";

  private final String code;
  private final transient @Nullable YearAge cell;

  public AssessmentException(String message) {
    this(OTHER, message);
  }

  public AssessmentException(YearAge cell, String message) {
    this(OTHER, cell, message);
  }

  public AssessmentException(String code, String message) {
    super(message);
    this.code = code;
    this.cell = null;
  }

  public AssessmentException(String code, YearAge cell, String message) {
    super(message);
    this.code = code;
    this.cell = cell;
  }

  /** Returns the kind of failure, which stays the same when the message is reworded. */
  public String code() {
    return code;
  }

  /** Returns the cell of the catch table at which the method stopped, if there is one. */
  public Optional<YearAge> cell() {
    return Optional.ofNullable(cell);
  }
}
