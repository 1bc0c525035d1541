/**
 * Surplus production models, which size a stock from its catch and its catch rates, without ages.
 * Start with {@code ProductionMethod}, the {@code production} step: {@code CatchAndIndexReader}
 * reads its data, an estimator of the core fits them, and the classes whose names begin with {@code
 * Production} report the fit. Other steps take that fit as a {@code SurplusProductionFit}. {@code
 * EquilibriumProductionMethod} is the older regression of catch rate on recent effort, with {@code
 * CatchAndEffortReader} and {@code EquilibriumLineResults}.
 */
@NullMarked
package org.otolith.methods.internal.assessment.surplusproduction;

import org.jspecify.annotations.NullMarked;
