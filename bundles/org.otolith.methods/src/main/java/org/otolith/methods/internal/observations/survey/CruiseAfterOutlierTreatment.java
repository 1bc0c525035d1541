package org.otolith.methods.internal.observations.survey;

import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.otolith.core.internal.observations.survey.SurveyDesign;
import org.otolith.methods.internal.observations.survey.SurveyCruise.CruiseStratum;
import org.otolith.methods.internal.shared.records.RecordGroups.Group;

/**
 * One survey after its large sets are dealt with.
 *
 * @param factors what each changed set is multiplied by; NaN if it is dropped
 */
record CruiseAfterOutlierTreatment(
    SurveyCruise cruise, SurveyDesign design, Map<Integer, Double> factors) {
  Group group() {
    return cruise.group();
  }

  boolean keeps(int set) {
    return !Double.isNaN(factor(set));
  }

  double factor(int set) {
    return factors.getOrDefault(set, 1.0);
  }

  /** Treats any quantity of a set, which changes in proportion to the set's catch. */
  IntToDoubleFunction of(IntToDoubleFunction caught) {
    return factors.isEmpty() ? caught : set -> factor(set) * caught.applyAsDouble(set);
  }

  double[] of(CruiseStratum stratum, IntToDoubleFunction caught) {
    return stratum.keeping(this::keeps).of(of(caught));
  }

  /** Returns the share of the area that its sets stand for. */
  double coverage() {
    double sampled = SurveyCruise.size(cruise.sampled()) / SurveyCruise.size(cruise.strata());
    List<CruiseStratum> postStrata = cruise.postStrata();
    return Math.min(
        sampled, postStrata.isEmpty() ? 1 : design.size() / SurveyCruise.size(postStrata));
  }
}
