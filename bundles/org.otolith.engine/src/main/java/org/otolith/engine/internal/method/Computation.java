package org.otolith.engine.internal.method;

import org.otolith.data.internal.problem.ProblemException;
import org.otolith.engine.internal.result.Result;

/** The work of one step. Its result is cached, so it may depend on the settings alone. */
@FunctionalInterface
public interface Computation {
  /**
   * Computes the result.
   *
   * @throws ProblemException if there is none
   */
  Result run(Progress progress);
}
