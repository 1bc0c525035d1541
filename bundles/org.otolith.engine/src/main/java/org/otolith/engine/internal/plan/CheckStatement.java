package org.otolith.engine.internal.plan;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.api.problem.Place;

/** A statement that two things agree, with its source text. */
public record CheckStatement(
    PlannedExpression actual,
    PlannedExpression expected,
    Optional<PlannedExpression> tolerance,
    String text,
    Place place) {
  public List<String> needs() {
    return Stream.concat(Stream.of(actual, expected), tolerance.stream())
        .flatMap(PlannedExpression::references)
        .map(PlannedExpression.Reference::name)
        .distinct()
        .toList();
  }
}
