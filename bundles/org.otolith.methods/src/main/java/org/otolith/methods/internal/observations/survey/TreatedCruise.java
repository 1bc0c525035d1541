package org.otolith.methods.internal.observations.survey;

import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.otolith.core.internal.observations.survey.SurveyDesign;

/**
 * One survey after its large sets are dealt with.
 *
 * @param factors what each changed set is multiplied by; NaN if it is dropped
 */
record TreatedCruise(SurveyCruise cruise, SurveyDesign design, Map<Integer, Double> factors) {
  boolean keeps(int set) {
    return !Double.isNaN(factor(set));
  }

  double factor(int set) {
    return factors.getOrDefault(set, 1.0);
  }

  /** Any quantity of a set changes in proportion to its catch. */
  IntToDoubleFunction of(IntToDoubleFunction caught) {
    return factors.isEmpty() ? caught : set -> factor(set) * caught.applyAsDouble(set);
  }

  double[] of(StrataTable.Part part, IntToDoubleFunction caught) {
    return part.keeping(this::keeps).of(of(caught));
  }
}
