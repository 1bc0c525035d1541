package org.otolith.api.method;

import org.otolith.api.problem.ProblemException;
import org.otolith.api.result.Result;

/**
 * A computation does the work of one step. Its result is cached, so it may depend only on the
 * step's settings.
 */
@FunctionalInterface
public interface Computation {
  /**
   * Computes the result.
   *
   * @throws ProblemException if there is no result, to say why at a place in the user's files
   */
  Result run(Progress progress);
}
