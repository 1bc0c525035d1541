package org.otolith.engine.internal.run;

import java.util.List;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.Problems;
import org.otolith.api.problem.Severity;
import org.otolith.engine.internal.plan.Acknowledgement;

/** Turns the warnings that a spec acknowledges into notes that carry its reason. */
record WarningAcknowledger(List<Acknowledgement> statements) {
  List<Problem> apply(List<Problem> problems) {
    return problems.stream()
        .map(
            problem ->
                problem.severity() != Severity.WARNING
                    ? problem
                    : statements.stream()
                        .filter(statement -> statement.covers(problem))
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
      List<Problem> quoted = all.stream().filter(statement::covers).toList();
      if (quoted.stream().anyMatch(problem -> problem.reason().isPresent())) {
        continue;
      }
      if (quoted.stream().anyMatch(Problem::isError)) {
        problems.warn(
            "acknowledged-error",
            statement.place(),
            "these words are those of an error, which cannot be acknowledged; mend it, and remove"
                + " this");
      } else if (complete && statement.code().isPresent()) {
        problems.warn(
            "unused-acknowledgement",
            statement.place(),
            "no warning has this code with just these places and values: \"%s\"; remove this, or"
                + " copy the acknowledgement that is shown under the warning",
            statement.words());
      } else if (complete) {
        problems.warn(
            "unused-acknowledgement",
            statement.place(),
            "no warning holds these words: \"%s\"; remove this, or copy the words of the warning as"
                + " it now reads",
            statement.words());
      }
    }
  }
}
