/**
 * Surplus production models, which describe a stock by its total biomass and need no ages (Rivard
 * 1988; Walter 1976). Start with {@link SurplusProductionCurve} for the model itself. Each {@link
 * SurplusProductionEstimator} fits it to a {@link CatchAndIndexSeries} under its own assumption
 * about the errors, and {@link EquilibriumProductionLine} is the older fit that assumes
 * equilibrium.
 */
@NullMarked
package org.otolith.core.internal.assessment.surplusproduction;

import org.jspecify.annotations.NullMarked;
