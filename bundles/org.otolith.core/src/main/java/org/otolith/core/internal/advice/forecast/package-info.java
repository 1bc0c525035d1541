/**
 * Projects a stock forward under targets such as an F, a catch or a harvest control rule. Start
 * with {@link FishingTarget}, which lists the targets, and {@link ChosenF}, which solves each for
 * F. {@link StockProjection} steps an {@link AgeForecastScenario} through the years, and {@link
 * BiomassForecastScenario} does the same for a stock without ages. The other classes give risks,
 * sensitivities and long-run simulations.
 */
@NullMarked
package org.otolith.core.internal.advice.forecast;

import org.jspecify.annotations.NullMarked;
