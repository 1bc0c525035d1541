package org.otolith.core.internal.assessment.tunedvpa;

import java.util.Map;
import org.otolith.core.stock.CatchEquation;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.Weighting;
import org.otolith.core.vpa.Fishing;
import org.otolith.core.vpa.OldestAgeRule;

/**
 * The rules by which a calibrated VPA starts the cohorts that it does not estimate.
 *
 * @param oldestRule gives F at the oldest true age, unless {@code oldestF} does
 * @param oldestF that F by year
 * @param selection by age in the last year: F over the mean F of the estimated ages
 */
public record CohortStartRules(
    CatchEquation equation,
    OldestAgeRule oldestRule,
    Map<Integer, Double> oldestF,
    double plusGroupRatio,
    Map<Integer, Double> selection) {
  /**
   * Returns the usual rule: the mean F of the three ages below the oldest, leaving out the first
   * age unless there is no other.
   */
  public static OldestAgeRule usualRule(Span trueAges) {
    int last = trueAges.last() - 1;
    return new OldestAgeRule(
        new Span(Math.min(last, Math.max(trueAges.first() + 1, last - 2)), last),
        1,
        Weighting.PLAIN,
        Fishing.INCOMPLETE);
  }

  public static CohortStartRules usual(Stock stock, CatchEquation equation) {
    return new CohortStartRules(equation, usualRule(stock.trueAges()), Map.of(), 1, Map.of());
  }
}
