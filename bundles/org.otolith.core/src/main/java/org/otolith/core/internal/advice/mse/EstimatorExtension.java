package org.otolith.core.internal.advice.mse;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.otolith.core.internal.assessment.fit.PopulationEstimator;
import org.otolith.core.internal.assessment.separable.CatchAtAgeEstimator;
import org.otolith.core.internal.assessment.separable.CatchErrorModel;
import org.otolith.core.internal.assessment.tunedvpa.AdaptEstimator;
import org.otolith.core.internal.assessment.tunedvpa.CohortStartRules;
import org.otolith.core.internal.assessment.tunedvpa.DoubledaySurvivorsEstimator;

/** Extends an estimator's settings by year into a new year, by repeating their last values. */
final class EstimatorExtension {
  private EstimatorExtension() {}

  static PopulationEstimator into(int year, PopulationEstimator estimator) {
    if (estimator instanceof CatchAtAgeEstimator fit
        && fit.catchErrors() instanceof CatchErrorModel.Multinomial errors) {
      return new CatchAtAgeEstimator(
          fit.blockStarts(),
          fit.plateau(),
          fit.terminalF(),
          new CatchErrorModel.Multinomial(errors.totalSe(), into(year, errors.aged())),
          fit.indexSe(),
          fit.leastSe());
    }
    if (estimator instanceof AdaptEstimator fit) {
      return new AdaptEstimator(
          into(year, fit.constraints()), fit.ages(), fit.leastSe(), fit.correctsBias());
    }
    return estimator instanceof DoubledaySurvivorsEstimator fit
        ? new DoubledaySurvivorsEstimator(into(year, fit.constraints()), fit.years(), fit.seasons())
        : estimator;
  }

  private static CohortStartRules into(int year, CohortStartRules given) {
    return new CohortStartRules(
        given.equation(),
        given.oldestRule(),
        into(year, given.oldestF()),
        given.plusGroupRatio(),
        given.selection());
  }

  private static Map<Integer, Double> into(int year, Map<Integer, Double> byYear) {
    Map<Integer, Double> longer = new TreeMap<>(byYear);
    Optional.ofNullable(byYear.get(year - 1)).ifPresent(last -> longer.put(year, last));
    return longer;
  }
}
