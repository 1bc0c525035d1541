package org.otolith.core.internal.surplus;

import java.util.Map;
import org.otolith.core.stock.AssessmentException;

/** One way to fit a production model. */
public sealed interface SurplusEstimator permits ObservationError, EffortDriven, Schnute {
  /** Throws {@link AssessmentException} where there is no valid curve. */
  SurplusFit fit(History history, Runnable poll);

  /** For a series that begins at this share of K, where the first biomass is assumed. */
  default SurplusEstimator startingAt(double share) {
    return this;
  }

  /** The observation that leaves this residual. */
  double observed(double expected, double residual);

  /** A fit to other values of the observations of one, by series and year. */
  SurplusFit refit(SurplusFit first, Map<String, Map<Integer, Double>> observed, Runnable poll);
}
