package org.otolith.core.internal.assessment.fit;

/** A fit, with all that it takes to repeat it. */
public record RepeatableAssessment(
    AssessmentData data, PopulationEstimator estimator, PopulationEstimate estimate) {}
