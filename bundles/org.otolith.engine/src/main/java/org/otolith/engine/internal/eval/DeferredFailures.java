package org.otolith.engine.internal.eval;

import java.util.List;
import org.otolith.api.internal.value.ValueUnavailableException;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;

/** Runs several pieces of work to the end, and only then stops for those that could not be done. */
final class DeferredFailures {
  private final Problems buildProblems;
  private final Problems failures = new Problems();
  private boolean unavailable;

  DeferredFailures(Problems buildProblems) {
    this.buildProblems = buildProblems;
  }

  void run(Runnable work) {
    try {
      work.run();
    } catch (ProblemException e) {
      fail(e.problems());
    } catch (ValueUnavailableException e) {
      unavailable = true;
    }
  }

  void fail(List<Problem> errors) {
    failures.addAll(errors);
    buildProblems.addAll(errors);
  }

  void finish() {
    failures.stopOnErrors();
    if (unavailable) {
      throw new ValueUnavailableException();
    }
  }
}
