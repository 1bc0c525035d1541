package org.otolith.core.internal.diagnostics;

import org.apache.commons.math3.random.RandomGenerator;
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.core.internal.assessment.fit.RepeatableAssessment;
import org.otolith.core.internal.random.MultiplierDistribution;
import org.otolith.core.internal.random.RandomStreams;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockQuantity;

/** Repeats a fit with the M of each year multiplied by a random factor whose mean is 1. */
public record RandomNaturalMortality(
    RepeatableAssessment assessment, MultiplierDistribution distribution, double cv) {
  /** Draws the factors of the replicate of this number, and fits again. */
  public BootstrapReplicate<Population> replicate(int seed, int number, Runnable poll) {
    AssessmentData data = assessment.data();
    AgeMatrix usual = data.stock().require(StockQuantity.NATURAL_MORTALITY);
    Span years = assessment.estimate().population().stock().years();
    RandomGenerator random = RandomStreams.of(seed, number);
    double[] factors = years.stream().mapToDouble(year -> distribution.draw(cv, random)).toArray();
    AssessmentData drawn =
        data.with(
            StockQuantity.NATURAL_MORTALITY,
            (year, age) -> usual.at(year, age) * factors[year - years.first()]);
    return BootstrapReplicate.of(number, assessment.estimator(), drawn, poll);
  }
}
