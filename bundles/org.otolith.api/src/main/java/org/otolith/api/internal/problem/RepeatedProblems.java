package org.otolith.api.internal.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.Problems;

/**
 * Problems of one kind. The first few are kept and the rest only counted, however many they are.
 */
public final class RepeatedProblems {
  private static final int SHOWN = 10;

  private final List<Problem> first = new ArrayList<>();
  private long count;

  public void add(Supplier<Problem> problem) {
    if (count++ < SHOWN) {
      first.add(problem.get());
    }
  }

  public void report(Problems problems) {
    for (int i = 0; i < first.size(); i++) {
      Problem one = first.get(i);
      problems.add(
          i == SHOWN - 1 && count > SHOWN
              ? one.withContent(one.content().folding(count - SHOWN))
              : one);
    }
  }
}
