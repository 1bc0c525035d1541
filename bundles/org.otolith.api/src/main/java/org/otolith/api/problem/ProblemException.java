package org.otolith.api.problem;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stops the work on one value, file or step, and carries the errors that say why. */
public final class ProblemException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient List<Problem> problems;

  /** Stops with one error, which has an argument at each {@code %s} of the template. */
  public ProblemException(
      String code, Place place, String template, @Nullable Object... arguments) {
    this(List.of(Problem.error(code, place, template, arguments)));
  }

  /** Stops with several errors, of which there must be at least one. */
  public ProblemException(List<Problem> problems) {
    super(problems.get(0).message());
    this.problems = problems;
  }

  /** Returns the errors. */
  public List<Problem> problems() {
    return problems;
  }
}
