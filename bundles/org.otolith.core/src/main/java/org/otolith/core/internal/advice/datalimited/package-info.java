/**
 * Short cuts to a status quo TAC that need only catches at age and effort, and no VPA (Pope). Start
 * with {@link CohortCatchRatios}, which holds the ratios of each cohort's successive catches and
 * projects them. {@link LeapfrogCatchForecast} repeats the latest ratios, and {@link
 * AnovaCatchForecast} models them as year and age effects.
 */
@NullMarked
package org.otolith.core.internal.advice.datalimited;

import org.jspecify.annotations.NullMarked;
