/**
 * VPAs whose last year is estimated from indices or effort, and not assumed. Start with {@link
 * AdaptEstimator}, which fits the survivors of a {@link VpaFromSurvivors} by least squares. {@link
 * DoubledaySurvivorsEstimator}, {@link LaurecShepherdEstimator} and {@link RivardEffortEstimator}
 * reach their estimates by iteration instead.
 */
@NullMarked
package org.otolith.core.internal.assessment.tunedvpa;

import org.jspecify.annotations.NullMarked;
