/**
 * Virtual population analysis, which rebuilds each cohort from its catches and one starting value.
 * Start with {@code VpaMethod}, the {@code vpa} step. {@code CohortStartReader} turns its settings
 * into a start for each cohort, and a {@code VpaTuning} may then find the last year's F from effort
 * or indices. {@code VirtualPopulationMethod} gives the older lower bounds from catches alone. The
 * calculations are in {@code org.otolith.core.vpa}.
 */
@NullMarked
package org.otolith.methods.internal.assessment.vpa;

import org.jspecify.annotations.NullMarked;
