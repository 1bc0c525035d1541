/**
 * Models in which F is a selection at age times a level for each year. Start with {@link
 * CatchAtAgeEstimator}, which runs a {@link ForwardSeparableModel} and fits it to catches and
 * indices. {@link SeparableVpaEstimator} is Pope and Shepherd's method, which needs catches alone.
 */
@NullMarked
package org.otolith.core.internal.assessment.separable;

import org.jspecify.annotations.NullMarked;
