package org.otolith.api.method;

import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Settings;

/**
 * One kind of step. An implementation is stateless, has a public constructor without arguments, and
 * is listed in {@code META-INF/services}.
 */
public interface Method {
  Declaration declaration();

  /**
   * Checks the settings against each other and the data. This runs on every check and build, so it
   * must be quick, and leave the work to the computation that it returns.
   *
   * @param problems takes warnings, and errors after which checking can go on
   * @throws ProblemException at an error after which it cannot
   */
  Computation prepare(Settings settings, Problems problems);
}
