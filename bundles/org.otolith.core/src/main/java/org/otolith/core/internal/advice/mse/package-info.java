/**
 * Management strategy evaluation: harvest strategies are compared by simulating them on the same
 * random draws. Start with {@link StrategySimulation}, which steps a {@link StrategyRun} for each
 * strategy and replicate. The true stock comes from an {@link AgeOperatingModel} or a {@link
 * SurplusOperatingModel}, a {@link SimulatedManager} sets F from what is known of it, and {@link
 * StrategyPerformance} holds the results.
 */
@NullMarked
package org.otolith.core.internal.advice.mse;

import org.jspecify.annotations.NullMarked;
