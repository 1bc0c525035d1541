/**
 * The {@code simulate} step, which compares harvest strategies by simulation (management strategy
 * evaluation). Start with {@link SimulateMethod}. It reads an {@link OperatingModel}, which is the
 * stock as it truly is; what managers know of that stock ({@link ObservationModelSettings}); and
 * the strategies ({@link StrategySettings}). The simulation itself is in the core.
 */
@NullMarked
package org.otolith.methods.internal.advice.mse;

import org.jspecify.annotations.NullMarked;
