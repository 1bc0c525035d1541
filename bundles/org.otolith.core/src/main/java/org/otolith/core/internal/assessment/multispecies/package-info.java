/**
 * Multispecies VPA, in which part of each stock's natural mortality is predation by the others.
 * Start with {@link MultispeciesVpa}, which works back through the years and uses a {@link
 * PredationYearSolver} for each. {@link MultispeciesStock} and {@link OtherFood} describe what the
 * predators eat.
 */
@NullMarked
package org.otolith.core.internal.assessment.multispecies;

import org.jspecify.annotations.NullMarked;
