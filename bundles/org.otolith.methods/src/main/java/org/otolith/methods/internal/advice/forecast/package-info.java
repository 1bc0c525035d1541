/**
 * The {@code forecast} step: catch options, their uncertainty and the advice sheet. Start with
 * {@link ForecastMethod}. A {@link ForecastBasis} is the stock that is projected, by age or as a
 * biomass; {@link CatchOptions} are the ways to fish it; and {@link ProjectedOptions} holds the
 * outcome, from which the other classes make tables and figures.
 */
@NullMarked
package org.otolith.methods.internal.advice.forecast;

import org.jspecify.annotations.NullMarked;
