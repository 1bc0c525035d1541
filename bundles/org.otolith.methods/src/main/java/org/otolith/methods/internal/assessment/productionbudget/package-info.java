/**
 * The {@code stock_production} step, which splits the change in a stock's biomass into recruitment,
 * growth, natural loss and yield. Start with {@code StockProductionMethod}, which turns a fit, a
 * forecast or an equilibrium into the core's {@code ProductionBudget}. {@code
 * ProductionBudgetResults} makes the tables and figures.
 */
@NullMarked
package org.otolith.methods.internal.assessment.productionbudget;

import org.jspecify.annotations.NullMarked;
