package org.otolith.engine.internal.plan;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.data.internal.problem.Place;

/** A statement that two things agree, with its source text. */
public record Check(
    Expr actual, Expr expected, Optional<Expr> tolerance, String text, Place place) {
  public List<String> needs() {
    return Stream.concat(Stream.of(actual, expected), tolerance.stream())
        .flatMap(Expr::references)
        .map(Expr.Reference::name)
        .distinct()
        .toList();
  }
}
