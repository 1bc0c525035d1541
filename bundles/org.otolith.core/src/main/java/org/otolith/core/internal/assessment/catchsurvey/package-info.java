/**
 * Estimates the size of a stock from how its catches deplete a survey index. The package holds one
 * model, {@link CollieSissenwineEstimator}, which allows for errors in both the index and the
 * survival of the fish.
 */
@NullMarked
package org.otolith.core.internal.assessment.catchsurvey;

import org.jspecify.annotations.NullMarked;
