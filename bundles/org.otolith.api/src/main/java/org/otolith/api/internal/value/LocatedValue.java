package org.otolith.api.internal.value;

import org.jspecify.annotations.Nullable;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;

/** A value, and the place of the expression that gave it. */
public record LocatedValue(Value value, Place place) {
  public ProblemException error(String code, String template, @Nullable Object... arguments) {
    return new ProblemException(code, place, template, arguments);
  }
}
