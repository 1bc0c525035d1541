package org.otolith.language.testing;

import java.util.List;
import java.util.stream.Collectors;
import org.otolith.api.problem.Problem;

/** Problems as text, for assertions. */
public final class TestProblems {
  private TestProblems() {}

  /** One line for each problem, in the form that the command prints. */
  public static String describe(List<Problem> problems) {
    return problems.stream()
        .map(
            problem ->
                problem.place().file()
                    + ":"
                    + problem.place().line()
                    + ":"
                    + problem.place().column()
                    + ": "
                    + problem.severity().label()
                    + ": "
                    + problem.inFull())
        .collect(Collectors.joining("\n"));
  }
}
