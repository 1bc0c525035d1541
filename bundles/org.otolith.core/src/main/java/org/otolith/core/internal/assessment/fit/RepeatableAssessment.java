package org.otolith.core.internal.assessment.fit;

/** A fit, together with the data and the estimator that are needed to repeat it. */
public record RepeatableAssessment(
    AssessmentData data, PopulationEstimator estimator, PopulationEstimate estimate) {}
