package org.otolith.core.internal.fit;

import org.otolith.core.internal.solve.Search;
import org.otolith.core.stock.AssessmentException;

/** A method with its settings, ready for any data of one stock. Threads may share it. */
@FunctionalInterface
public interface Estimator {
  /**
   * Fits from the start.
   *
   * @throws AssessmentException if these data admit no result
   */
  Estimate fit(Observations data, Search search);
}
