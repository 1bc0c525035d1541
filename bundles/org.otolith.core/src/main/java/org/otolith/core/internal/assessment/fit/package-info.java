/**
 * The types that all age-structured fits share, so that diagnostics can repeat any fit on other
 * data. Start with {@link PopulationEstimator}, which takes {@link AssessmentData} and gives a
 * {@link PopulationEstimate}. Fits by least squares build a {@link DifferentiablePopulation} from
 * their parameters, and compare it with the indices through {@link IndexCalibration}.
 */
@NullMarked
package org.otolith.core.internal.assessment.fit;

import org.jspecify.annotations.NullMarked;
