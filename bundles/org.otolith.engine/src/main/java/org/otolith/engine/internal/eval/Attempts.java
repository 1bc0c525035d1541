package org.otolith.engine.internal.eval;

import java.util.List;
import org.otolith.data.internal.problem.Problem;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.engine.internal.value.Unavailable;

/** Runs several pieces of work to the end, and only then stops for those that could not be done. */
final class Attempts {
  private final Problems all;
  private final Problems own = new Problems();
  private boolean unavailable;

  Attempts(Problems all) {
    this.all = all;
  }

  void run(Runnable work) {
    try {
      work.run();
    } catch (ProblemException e) {
      fail(e.problems());
    } catch (Unavailable e) {
      unavailable = true;
    }
  }

  void fail(List<Problem> errors) {
    own.addAll(errors);
    all.addAll(errors);
  }

  void finish() {
    own.stopOnErrors();
    if (unavailable) {
      throw new Unavailable();
    }
  }
}
