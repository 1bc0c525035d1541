package org.otolith.engine.internal.value;

import org.otolith.data.internal.problem.Place;
import org.otolith.data.internal.problem.ProblemException;

/** A value, and the place of the expression that gave it. */
public record Located(Value value, Place place) {
  public ProblemException error(String message) {
    return new ProblemException(place, message);
  }
}
