/**
 * Models two stocks that are caught in one fishery. Start with {@link TwoStockSchaeferModel}, which
 * gives their equilibria and their greatest joint yield. {@link TargetSwitchingFleet} adds a fleet
 * that divides its effort by catch rates, and {@link JointQuotaSimulation} runs it under one quota
 * for both stocks.
 */
@NullMarked
package org.otolith.core.internal.advice.mixedfishery;

import org.jspecify.annotations.NullMarked;
