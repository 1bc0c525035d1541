package org.otolith.core.stock;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The data and settings admit no result. The message says why, and what would. */
public final class AssessmentException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient @Nullable YearAge cell;

  public AssessmentException(String message) {
    super(message);
    this.cell = null;
  }

  public AssessmentException(YearAge cell, String message) {
    super(message);
    this.cell = cell;
  }

  /** The cell of the catch table at which the method stopped, if there is one. */
  public Optional<YearAge> cell() {
    return Optional.ofNullable(cell);
  }
}
