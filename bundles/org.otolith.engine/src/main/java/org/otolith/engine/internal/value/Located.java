package org.otolith.engine.internal.value;

import org.jspecify.annotations.Nullable;
import org.otolith.data.internal.problem.Place;
import org.otolith.data.internal.problem.ProblemException;

/** A value, and the place of the expression that gave it. */
public record Located(Value value, Place place) {
  public ProblemException error(String code, String template, @Nullable Object... arguments) {
    return new ProblemException(code, place, template, arguments);
  }
}
