package org.otolith.engine.internal.run;

import java.util.List;
import org.otolith.data.internal.problem.Problem;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.problem.Severity;
import org.otolith.engine.internal.plan.Acknowledgement;

/** Turns the warnings that a spec acknowledges into notes that carry its reason. */
record Acknowledging(List<Acknowledgement> statements) {
  List<Problem> apply(List<Problem> problems) {
    return problems.stream()
        .map(
            problem ->
                problem.severity() != Severity.WARNING
                    ? problem
                    : statements.stream()
                        .filter(statement -> statement.quotes(problem))
                        .findFirst()
                        .map(statement -> problem.acknowledged(statement.reason()))
                        .orElse(problem))
        .toList();
  }

  /**
   * Reports the statements that cover nothing.
   *
   * @param complete whether every step has had its say
   */
  void reportIdle(List<Problem> all, boolean complete, Problems problems) {
    for (Acknowledgement statement : statements) {
      List<Problem> quoted = all.stream().filter(statement::quotes).toList();
      if (quoted.stream().anyMatch(problem -> problem.reason().isPresent())) {
        continue;
      }
      if (quoted.stream().anyMatch(Problem::isError)) {
        problems.warn(
            statement.place(),
            "these words are those of an error, which cannot be acknowledged; mend it, and remove"
                + " this");
      } else if (complete) {
        problems.warn(
            statement.place(),
            "no warning holds these words: \""
                + statement.words()
                + "\"; remove this, or copy the words of the warning as it now"
                + " reads");
      }
    }
  }
}
