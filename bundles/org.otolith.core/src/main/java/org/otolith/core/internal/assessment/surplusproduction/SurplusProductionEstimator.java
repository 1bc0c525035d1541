package org.otolith.core.internal.assessment.surplusproduction;

import java.util.Map;
import org.otolith.core.stock.AssessmentException;

/** One way to fit a production model. */
public sealed interface SurplusProductionEstimator
    permits ObservationErrorEstimator, EffortDrivenEstimator, SchnuteEstimator {
  /** Fits the model, or throws {@link AssessmentException} if the data give no valid curve. */
  SurplusProductionEstimate fit(CatchAndIndexSeries history, Runnable poll);

  /**
   * Returns the estimator for a series that begins at this share of K. It differs only if the first
   * biomass is assumed.
   */
  default SurplusProductionEstimator startingAt(double share) {
    return this;
  }

  /** Returns the observation that would leave this residual about this expected value. */
  double observed(double expected, double residual);

  /** Repeats a fit with other values for its observations, given by series and year. */
  SurplusProductionEstimate refit(
      SurplusProductionEstimate first, Map<String, Map<Integer, Double>> observed, Runnable poll);
}
