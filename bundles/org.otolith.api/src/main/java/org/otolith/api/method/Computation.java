package org.otolith.api.method;

import org.otolith.api.problem.ProblemException;
import org.otolith.api.result.Result;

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
