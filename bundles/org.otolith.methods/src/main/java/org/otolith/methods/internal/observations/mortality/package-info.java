/**
 * The {@code mortality} step, which estimates Z, F or M without a model of the stock. Start with
 * {@link MortalityMethod}, which lists the estimators with the settings that each takes, and hands
 * the step to one of the classes whose names end in {@code Estimates}. Those check their data, call
 * {@code core}, and write their results through {@link MortalityEstimateTable}.
 */
@NullMarked
package org.otolith.methods.internal.observations.mortality;

import org.jspecify.annotations.NullMarked;
