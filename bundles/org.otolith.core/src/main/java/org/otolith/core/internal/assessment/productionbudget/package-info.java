/**
 * Calculates the biomass that a stock produced and lost each year, from its estimated numbers at
 * age (Rivard 1980). Start with {@link ProductionBudget}, which splits production into recruitment,
 * growth, natural loss and yield. {@link StartOfYearWeights} supplies the weights that it needs at
 * the turn of the year.
 */
@NullMarked
package org.otolith.core.internal.assessment.productionbudget;

import org.jspecify.annotations.NullMarked;
