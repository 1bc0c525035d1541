package org.otolith.core.internal.assessment.surplusproduction;

import java.util.Map;
import org.otolith.core.stock.AssessmentException;

/** One way to fit a production model. */
public sealed interface SurplusProductionEstimator
    permits ObservationErrorEstimator, EffortDrivenEstimator, SchnuteEstimator {
  /** Throws {@link AssessmentException} where there is no valid curve. */
  SurplusProductionEstimate fit(CatchAndIndexSeries history, Runnable poll);

  /** For a series that begins at this share of K, where the first biomass is assumed. */
  default SurplusProductionEstimator startingAt(double share) {
    return this;
  }

  /** The observation that leaves this residual. */
  double observed(double expected, double residual);

  /** A fit to other values of the observations of one, by series and year. */
  SurplusProductionEstimate refit(
      SurplusProductionEstimate first, Map<String, Map<Integer, Double>> observed, Runnable poll);
}
