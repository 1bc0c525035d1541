package org.otolith.core.internal.assessment.fit;

import org.otolith.core.internal.optim.OptimizerSettings;
import org.otolith.core.stock.AssessmentException;

/**
 * A method with its settings, which can be fitted to any data of one stock. Threads may share it.
 */
@FunctionalInterface
public interface PopulationEstimator {
  /**
   * Fits the data afresh, without using any earlier fit.
   *
   * @throws AssessmentException if these data admit no result
   */
  PopulationEstimate fit(AssessmentData data, OptimizerSettings search);
}
