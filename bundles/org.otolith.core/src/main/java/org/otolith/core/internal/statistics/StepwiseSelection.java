package org.otolith.core.internal.statistics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Chooses terms one at a time.
 *
 * @param significance the level at which a term enters and leaves; empty to go by AIC
 */
public record StepwiseSelection(
    LinearRegression.Data data, Direction direction, OptionalDouble significance) {
  /**
   * The direction of the search. {@code FORWARD} and {@code BOTH} start from no terms, and {@code
   * BACKWARD} from all.
   */
  public enum Direction {
    FORWARD,
    BACKWARD,
    BOTH
  }

  /** One term added or removed, the model that it leads to, and the term's p. */
  public record Step(int term, boolean added, LinearRegression model, double p) {}

  public List<Step> from(LinearRegression start) {
    List<Step> steps = new ArrayList<>();
    Set<List<Integer>> seen = new HashSet<>(Set.of(start.chosen()));
    // Tests of significance could otherwise go round in a circle.
    for (Optional<Step> next = next(start);
        next.isPresent() && seen.add(next.get().model.chosen());
        next = next(next.get().model)) {
      steps.add(next.get());
    }
    return steps;
  }

  private Optional<Step> next(LinearRegression now) {
    List<Step> moves =
        IntStream.range(0, data.terms())
            .boxed()
            .flatMap(
                term -> {
                  boolean added = !now.chosen().contains(term);
                  List<Integer> terms =
                      added
                          ? Stream.concat(now.chosen().stream(), Stream.of(term)).toList()
                          : now.chosen().stream().filter(kept -> !kept.equals(term)).toList();
                  return direction == (added ? Direction.BACKWARD : Direction.FORWARD)
                          || (added && now.isExact())
                      ? Stream.empty()
                      : data
                          .fit(terms)
                          .map(
                              model ->
                                  new Step(term, added, model, added ? model.p(now) : now.p(model)))
                          .stream();
                })
            .toList();
    Comparator<Step> best = Comparator.comparingDouble(step -> step.model.aic());
    if (significance.isEmpty()) {
      return moves.stream()
          .filter(step -> step.model.aic() < now.aic() || (!step.added && step.model.isExact()))
          .min(best);
    }
    double level = significance.getAsDouble();
    return moves.stream()
        .filter(step -> !step.added && !(step.p <= level))
        .min(best)
        .or(() -> moves.stream().filter(step -> step.added && step.p <= level).min(best));
  }
}
