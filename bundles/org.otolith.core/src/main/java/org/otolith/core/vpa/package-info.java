/**
 * Virtual population analysis, which rebuilds each cohort from its catches and one assumed value.
 * Start with {@link Vpa}, which takes a stock and {@link VpaSettings} with a {@link CohortStart}
 * for each cohort, and returns a {@link VpaFit}. {@link VirtualPopulations} has the older estimates
 * that need no mortality rates.
 */
@NullMarked
package org.otolith.core.vpa;

import org.jspecify.annotations.NullMarked;
